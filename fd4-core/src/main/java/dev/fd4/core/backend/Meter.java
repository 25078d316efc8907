package dev.fd4.core.backend;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The account of a run's steps, time and memory. Steps are counted down in batches, and the slower
 * checks are made between batches. A batch grows while it takes under a millisecond and shrinks
 * when it takes longer, so that the checks are both cheap and prompt.
 *
 * <p>A limit that has been passed stays passed until the account is opened again. A run that starts
 * inside a host function also draws on the accounts of the runs that wait for it.
 */
final class Meter {
  private static final int MIN_BATCH = 64;
  private static final int MAX_BATCH = 1 << 14;
  private static final long BATCH_NANOS = 1_000_000;

  /** Asking the heap how full it is may take a lock that all threads share. */
  private static final long HEAP_CHECK_NANOS = 100_000;

  private static final long LARGE_BYTES = 1 << 20;
  private static final long BYTES_PER_STEP = 256;

  /** What a step is taken to allocate on a thread that has no count, such as a virtual one. */
  private static final long ESTIMATED_BYTES_PER_STEP = 32;

  private static final long NONE = Long.MAX_VALUE;

  private final Limits limits;
  private final long timeoutNanos;
  private @Nullable Meter enclosing;

  private long stepsInBatch;
  private long stepsBeyondBatch;
  private int batch;

  /** The steps taken that the enclosing accounts know of. */
  private long stepsPassedOn;

  private long startNanos;
  private long batchNanos;
  private long heapCheckNanos;
  private long startBytes;
  private long announcedBytes;

  /** What this thread had allocated when the heap was first found crowded, or NONE. */
  private long crowdedAtBytes;

  Meter(Limits limits) {
    this.limits = limits;
    Optional<Duration> timeout = limits.timeout();
    this.timeoutNanos = timeout.isPresent() ? timeout.get().toNanos() : NONE;
    reset();
  }

  /** Starts the account afresh, inside {@code enclosing} if there is one. */
  void open(@Nullable Meter enclosing) {
    reset();
    checkInterrupt();
    if (enclosing != null) {
      enclosing.poll();
    }
    this.enclosing = enclosing;
  }

  /** Ends the account. */
  void close() {
    passOnSteps();
    enclosing = null;
  }

  private void reset() {
    batch = MIN_BATCH;
    stepsInBatch = Math.min(batch, limits.maxSteps());
    stepsBeyondBatch = limits.maxSteps() - stepsInBatch;
    stepsPassedOn = 0;
    startNanos = timeoutNanos == NONE ? 0 : System.nanoTime();
    startBytes = limits.maxMemory() == NONE ? 0 : Heap.allocatedByThread();
    announcedBytes = 0;
    crowdedAtBytes = NONE;
  }

  /** Counts steps and returns those left in the batch. */
  int charge(long steps) {
    stepsInBatch -= steps;
    if (stepsInBatch < 0) {
      nextBatch();
    }
    return (int) stepsInBatch;
  }

  private long stepsLeft() {
    return stepsBeyondBatch + stepsInBatch;
  }

  private long stepsTaken() {
    return limits.maxSteps() - stepsLeft();
  }

  private void nextBatch() {
    long now = poll();
    batch = now - batchNanos < BATCH_NANOS ? Math.min(2 * batch, MAX_BATCH) : MIN_BATCH;
    batchNanos = now;
    long left = stepsLeft();
    stepsInBatch = Math.min(batch, left);
    stepsBeyondBatch = left - stepsInBatch;
  }

  private void passOnSteps() {
    long steps = stepsTaken() - stepsPassedOn;
    stepsPassedOn += steps;
    for (Meter outer = enclosing; outer != null; outer = outer.enclosing) {
      outer.stepsBeyondBatch -= steps;
      outer.stepsPassedOn += steps;
    }
  }

  /** Checks every limit, and returns the time. */
  long poll() {
    checkInterrupt();
    passOnSteps();
    long now = System.nanoTime();
    for (Meter meter = this; meter != null; meter = meter.enclosing) {
      meter.checkSteps();
      meter.checkTime(now);
      meter.checkAllocation(0);
    }
    if (Math.abs(now - heapCheckNanos) > HEAP_CHECK_NANOS) {
      checkHeap(0);
      heapCheckNanos = now;
    }
    return now;
  }

  void allocate(long bytes) {
    if (bytes >= LARGE_BYTES || bytes > limits.maxMemory()) {
      for (Meter meter = this; meter != null; meter = meter.enclosing) {
        meter.checkAllocation(bytes);
      }
      checkHeap(bytes);
    }
    announcedBytes += bytes;
    charge(bytes / BYTES_PER_STEP);
  }

  private static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw exceeded(Limit.INTERRUPT, "interrupted");
    }
  }

  private void checkSteps() {
    if (stepsLeft() < 0) {
      throw exceeded(Limit.STEPS, "step limit of " + limits.maxSteps() + " exceeded");
    }
  }

  private void checkTime(long now) {
    if (timeoutNanos != NONE && now - startNanos > timeoutNanos) {
      throw exceeded(Limit.TIME, "time limit of " + timeoutNanos / 1e9 + " s exceeded");
    }
  }

  private void checkAllocation(long more) {
    long most = limits.maxMemory();
    if (most != NONE && more > most - (allocated() - Math.max(startBytes, 0))) {
      throw exceeded(Limit.MEMORY, "memory limit of " + most + " bytes exceeded");
    }
  }

  private long allocated() {
    long counted = Heap.allocatedByThread();
    return counted >= 0 ? counted : announcedBytes + stepsTaken() * ESTIMATED_BYTES_PER_STEP;
  }

  /**
   * Ends the run before the heap is so full that the host's other threads would fail too. A run is
   * held to blame only once it has itself added to a crowded heap, so that a small one neither
   * fails nor forces a collection on account of its neighbours.
   */
  private void checkHeap(long more) {
    if (more > Heap.CEILING / 2) {
      throw heapFull();
    }
    if (Heap.fits(more)) {
      crowdedAtBytes = NONE;
      return;
    }
    long allocated = allocated();
    crowdedAtBytes = Math.min(crowdedAtBytes, allocated);
    if (allocated - crowdedAtBytes + more > Heap.CEILING / 64) {
      if (!Heap.fitsOnceCollected(more)) {
        throw heapFull();
      }
      crowdedAtBytes = NONE;
    }
  }

  static LimitExceededException heapFull() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return exceeded(
        Limit.MEMORY, "memory limit exceeded: no room in the heap of " + megabytes + " MB");
  }

  private static LimitExceededException exceeded(Limit limit, String reason) {
    return new LimitExceededException(limit, reason, Span.NONE);
  }
}
