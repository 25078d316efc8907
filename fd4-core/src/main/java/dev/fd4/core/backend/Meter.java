package dev.fd4.core.backend;

import com.sun.management.ThreadMXBean;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/**
 * The account of a run's steps, time and memory. Steps are counted down in batches, and the slower
 * checks are made between batches. A batch grows while it takes under a millisecond and shrinks
 * when it takes longer, so that the checks are both cheap and prompt.
 */
final class Meter {
  private static final int MIN_BATCH = 64;
  private static final int MAX_BATCH = 1 << 14;
  private static final long BATCH_NANOS = 1_000_000;
  private static final long LARGE_BYTES = 1 << 20;
  private static final long NONE = Long.MAX_VALUE;

  private final Limits limits;
  private final long timeoutNanos;
  private long stepsBeyondBatch;
  private long stepsInBatch;
  private int batch;
  private long startNanos;
  private long pollNanos;
  private long startBytes;

  Meter(Limits limits) {
    this.limits = limits;
    this.timeoutNanos = limits.timeout().orElse(Duration.ofNanos(NONE)).toNanos();
    reset();
  }

  /** Starts the account afresh. */
  void open() {
    reset();
    checkInterrupt();
  }

  private void reset() {
    batch = MIN_BATCH;
    stepsInBatch = Math.min(batch, limits.maxSteps());
    stepsBeyondBatch = limits.maxSteps() - stepsInBatch;
    startNanos = timeoutNanos == NONE ? 0 : System.nanoTime();
    startBytes = limits.maxMemory() == NONE ? 0 : Allocation.bytes();
  }

  /** Counts steps and returns those left in the batch. */
  int charge(long steps) {
    stepsInBatch -= steps;
    if (stepsInBatch < 0) {
      nextBatch();
    }
    return (int) stepsInBatch;
  }

  private void nextBatch() {
    long left = stepsBeyondBatch + stepsInBatch;
    if (left < 0) {
      throw exceeded(Limit.STEPS, "step limit of " + limits.maxSteps() + " exceeded");
    }
    long previous = pollNanos;
    poll();
    batch = pollNanos - previous < BATCH_NANOS ? Math.min(2 * batch, MAX_BATCH) : MIN_BATCH;
    stepsInBatch = Math.min(batch, left);
    stepsBeyondBatch = left - stepsInBatch;
  }

  void poll() {
    checkInterrupt();
    pollNanos = System.nanoTime();
    if (timeoutNanos != NONE && pollNanos - startNanos > timeoutNanos) {
      throw exceeded(Limit.TIME, "time limit of " + timeoutNanos / 1e9 + " s exceeded");
    }
    checkAllocation(0);
    checkHeap(0);
  }

  void allocate(long bytes) {
    if (bytes >= LARGE_BYTES || bytes > limits.maxMemory()) {
      checkAllocation(bytes);
      checkHeap(bytes);
    }
    charge(bytes / 256);
  }

  private static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw exceeded(Limit.INTERRUPT, "interrupted");
    }
  }

  private void checkAllocation(long more) {
    long most = limits.maxMemory();
    if (most != NONE && more > most - (Allocation.bytes() - startBytes)) {
      throw exceeded(Limit.MEMORY, "memory limit of " + most + " bytes exceeded");
    }
  }

  /** Ends the run before the heap is so full that the host's other threads would fail too. */
  private static void checkHeap(long more) {
    if (!Heap.hasRoom(more)) {
      throw heapFull();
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

  /** Loaded only by runs with a memory limit, since the management classes are slow to start. */
  private static final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    static long bytes() {
      return THREADS.getCurrentThreadAllocatedBytes();
    }
  }
}
