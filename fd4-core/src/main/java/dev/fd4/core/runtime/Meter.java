package dev.fd4.core.runtime;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Run;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The account of some work's steps, time and memory. Steps are counted down in batches, and the
 * slower checks are made between batches.
 *
 * <p>That is sound because a step is small: whatever does more than a few microseconds of work, or
 * allocates more than {@link #MAX_BYTES_PER_STEP}, counts more steps. A batch is then made short
 * enough that it cannot overshoot any limit by much. Work that is not the guest's own, such as
 * compiling, counts {@linkplain #tick ticks} instead, which lead to the same checks.
 *
 * <p>An account that is opened inside another also draws on that one.
 */
public final class Meter {
  /** The most that a step may allocate without {@linkplain #allocate saying so}. */
  static final int MAX_BYTES_PER_STEP = 8 << 10;

  /** How far a batch may go past a limit on memory. */
  private static final long SLACK_BYTES = 1 << 20;

  private static final int FIRST_BATCH = 64;
  private static final int MAX_BATCH = 1 << 13;
  private static final long BATCH_NANOS = 1_000_000;
  private static final int TICKS = 256;
  private static final long LARGE_BYTES = 256 << 10;
  private static final int ANNOUNCED_BYTES_PER_STEP = 256;

  /**
   * Nothing stops the JVM while it clears one array, so an allocation is refused if, at this rate
   * for memory that is touched for the first time, it would end so long after the deadline.
   */
  private static final long NANOS_PER_BYTE = 5;

  private static final long GRACE_NANOS = 40_000_000;
  private static final long NONE = Long.MAX_VALUE;

  private static Function<Run, Meter> ofRun =
      run -> {
        throw new AssertionError("Run supplies this before it has an instance");
      };

  private final Limits limits;
  private final long timeoutNanos;
  private final @Nullable Run run;
  private @Nullable Meter enclosing;

  /** Whether the thread that has lent this account was interrupted, which cleared its own flag. */
  volatile boolean interruptedWhileWaiting;

  private long stepsInBatch;
  private long stepsBeyondBatch;
  private int batch;
  private int ticks = TICKS;

  /** The steps taken that the enclosing accounts know of. */
  private long stepsPassedOn;

  /** The announced bytes that have not yet made up a step. */
  private long bytesTowardStep;

  private boolean clockStarted;
  private long startNanos;
  private long batchNanos;
  private @Nullable MemoryAccount memory;

  /** The calls into guests that lie beneath this account on the Java stack. */
  public int runsWaiting;

  /** The calls into the guest that are under way on this account. */
  public int entries;

  /**
   * Makes a closed account.
   *
   * @param run the run that it is for; null for work that runs no guest code itself
   */
  public Meter(Limits limits, @Nullable Run run) {
    this.limits = limits;
    Optional<Duration> timeout = limits.timeout();
    this.timeoutNanos = timeout.isPresent() ? timeout.get().toNanos() : NONE;
    this.run = run;
    stepsBeyondBatch = limits.maxSteps();
  }

  /** Lets the library reach a run's account without {@link Run} exporting it. */
  public static void findBy(Function<Run, Meter> accessor) {
    ofRun = accessor;
  }

  public static Meter of(Run run) {
    return ofRun.apply(run);
  }

  /**
   * Returns this thread's account. With none open, the result still heeds interrupts and the heap.
   */
  public static Meter current() {
    Meter current = CurrentRun.meter();

    return current != null ? current : new Meter(Limits.defaults(), null);
  }

  /** Does some work, such as compiling, on an account of its own. */
  public static <T> T within(Limits limits, Supplier<T> work) {
    Meter meter = new Meter(limits, null);
    Meter outer = CurrentRun.meter();
    meter.open(outer);
    CurrentRun.swap(meter);
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw MemoryAccount.heapFull();
    } finally {
      CurrentRun.swap(outer);
      meter.close();
    }
  }

  /** Returns the run of the innermost account, from this one outward, that has one. */
  @Nullable Run run() {
    return run != null || enclosing == null ? run : enclosing.run();
  }

  /** Starts the account afresh, inside {@code outer} if there is one. */
  public void open(@Nullable Meter outer) {
    checkInterrupt();
    if (outer != null) {
      outer.poll();
    }
    enclosing = outer;
    runsWaiting = outer == null ? 0 : outer.runsWaiting + outer.entries;
    batch = FIRST_BATCH;
    stepsInBatch = Math.min(batch, limits.maxSteps());
    stepsBeyondBatch = limits.maxSteps() - stepsInBatch;
    stepsPassedOn = 0;
    batchNanos = 0;
    clockStarted = false;
    if (run == null) {
      startClock();
    }
    memory = null;
    if (run != null) {
      World.of(run).countCall();
    }
    boolean measured =
        limits.maxMemory() != NONE
            || limits.maxRetained() != NONE
            || (outer != null && outer.memory().isMeasured());
    if (measured || (run != null && World.of(run).isDueForHeapCheck())) {
      memory().open(measured);
    }
  }

  /**
   * Starts the time limit's clock, if it is not running yet. Reading it costs a tenth of a short
   * call, so a run puts that off until its first check, which is microseconds away, or until it
   * calls the host.
   */
  public void startClock() {
    if (!clockStarted) {
      clockStarted = true;
      startNanos = timeoutNanos == NONE ? 0 : System.nanoTime();
    }
  }

  /** Starts an account that only counts, and so cannot fail. */
  public void observe(@Nullable Meter outer) {
    enclosing = outer;
    runsWaiting = outer == null ? 0 : outer.runsWaiting + outer.entries;
    memory().startMeasuring();
  }

  /** Makes the checks that are due when the guest's work has ended with {@code result}. */
  public void finish(Object result) {
    if (memory != null) {
      passOnSteps();
      memory.finish(result);
    }
  }

  /** Ends the account. */
  public void close() {
    passOnSteps();
    if (memory != null) {
      memory.close();
    }
    enclosing = null;
  }

  /**
   * Returns the part of the account that deals with memory, which is made when it is first needed.
   */
  public MemoryAccount memory() {
    if (memory == null) {
      memory =
          new MemoryAccount(
              this,
              limits,
              run == null ? null : World.of(run),
              enclosing == null ? new Allocation() : enclosing.memory().allocation);
    }
    return memory;
  }

  /** Counts steps and returns those left in the batch. */
  public int charge(long steps) {
    stepsInBatch -= steps;
    if (stepsInBatch < 0) {
      OutOfLine.accept(Meter::nextBatch, this);
    }
    return (int) stepsInBatch;
  }

  /** Counts steps without checking anything. */
  public void note(long steps) {
    stepsInBatch -= steps;
  }

  /** Counts a small piece of work that is no step of the guest's, such as compiling one node. */
  public void tick() {
    if (--ticks < 0) {
      OutOfLine.accept(Meter::nextTicks, this);
    }
  }

  private void nextTicks() {
    ticks = TICKS;
    memory().allocation.expect(TICKS, 0);
    poll();
  }

  /** Counts so many ticks at once. */
  public void tick(long count) {
    ticks -= (int) Math.min(count, TICKS);
    tick();
  }

  /**
   * Counts work that is the guest's if this is the account of a run, and is otherwise the host's.
   */
  public void spend(long steps) {
    if (run != null && entries > 0) {
      charge(steps);
    } else {
      tick(steps);
    }
  }

  /**
   * Checks that there is room for bytes that are about to be allocated, and counts them as steps.
   */
  public void allocate(long bytes) {
    if (bytes >= MAX_BYTES_PER_STEP) {
      reserve(bytes);
    }
    bytesTowardStep += bytes;
    if (bytesTowardStep >= ANNOUNCED_BYTES_PER_STEP) {
      long steps = bytesTowardStep / ANNOUNCED_BYTES_PER_STEP;
      bytesTowardStep = 0;
      charge(steps);
    }
  }

  /** Checks the same for work that is no step of the guest's. */
  public void reserve(long bytes) {
    if (bytes >= LARGE_BYTES
        || bytes > limits.maxMemory()
        || (memory != null && memory.isStrict())) {
      long ready = check(bytes) + Math.min(bytes, 1L << 40) * NANOS_PER_BYTE - GRACE_NANOS;
      for (Meter meter = this; meter != null; meter = meter.enclosing) {
        meter.checkTime(ready);
      }
    }
    if (bytes >= MAX_BYTES_PER_STEP) {
      memory().allocation.expect(0, bytes);
    }
    tick(bytes / 1024);
  }

  /** Checks that there would be room for so many more bytes, which may or may not be allocated. */
  public void ensureRoom(long bytes) {
    if (bytes >= LARGE_BYTES) {
      check(bytes);
    }
  }

  /** Checks that there is room for a builder that is about to take another character. */
  public void grow(StringBuilder text) {
    if (text.length() + 2 > text.capacity()) {
      reserve(4L * text.capacity());
      text.ensureCapacity(2 * text.capacity());
    }
  }

  public long stepsTaken() {
    return limits.maxSteps() - stepsLeft();
  }

  private long stepsLeft() {
    return stepsBeyondBatch + stepsInBatch;
  }

  private void nextBatch() {
    long now = check(0);
    long room = NONE - SLACK_BYTES;
    for (Meter meter = this; meter != null; meter = meter.enclosing) {
      room = Math.min(room, meter.memory().room());
    }
    // A machine may hold a batch of its own while its primitives draw on the next.
    long safe = (room + SLACK_BYTES) / (2 * MAX_BYTES_PER_STEP);
    int wanted = now - batchNanos < BATCH_NANOS ? 2 * batch : FIRST_BATCH;
    batch = (int) Math.max(FIRST_BATCH, Math.min(Math.min(wanted, MAX_BATCH), safe));
    batchNanos = now;
    long left = stepsLeft();
    stepsInBatch = Math.min(batch, left);
    stepsBeyondBatch = left - stepsInBatch;
  }

  private void passOnSteps() {
    long steps = stepsTaken() - stepsPassedOn;
    stepsPassedOn += steps;
    if (memory != null) {
      memory.allocation.expect(steps, 0);
    }
    for (Meter outer = enclosing; outer != null; outer = outer.enclosing) {
      outer.stepsBeyondBatch -= steps;
      outer.stepsPassedOn += steps;
    }
  }

  /** Checks every limit. */
  public void poll() {
    check(0);
  }

  /** Checks every limit as if so many more bytes had been allocated, and returns the time. */
  private long check(long more) {
    checkInterrupt();
    MemoryAccount own = memory();
    passOnSteps();
    startClock();
    long now = System.nanoTime();
    for (Meter meter = this; meter != null; meter = meter.enclosing) {
      if (meter.interruptedWhileWaiting) {
        throw exceeded(Limit.INTERRUPT, "interrupted");
      }
      if (meter.stepsLeft() < 0) {
        throw exceeded(Limit.STEPS, "step limit of " + meter.limits.maxSteps() + " exceeded");
      }
      meter.checkTime(now);
      meter.memory().check(more);
    }
    own.guardHeap(now, more);
    return now;
  }

  private void checkTime(long time) {
    if (timeoutNanos != NONE && time - startNanos > timeoutNanos) {
      throw exceeded(Limit.TIME, "time limit of " + timeoutNanos / 1e9 + " s exceeded");
    }
  }

  private void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw exceeded(Limit.INTERRUPT, "interrupted");
    }
  }

  /**
   * Is called before this thread may block, which would move a virtual thread to another carrier.
   */
  public void beforeWait() {
    startClock();
    if (memory != null && memory.isMeasured()) {
      passOnSteps();
      memory.allocation.leave();
    }
  }

  /** Is called once it goes on. */
  public void afterWait() {
    if (memory != null && memory.isMeasured()) {
      memory.allocation.resume();
    }
  }

  static LimitExceededException exceeded(Limit limit, String reason) {
    return new LimitExceededException(limit, reason, Span.NONE);
  }
}
