package dev.fd4.core.runtime;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Run;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Meter} that limits what is allocated, what is kept, and the heap as a whole.
 */
public final class MemoryAccount {
  /** A machine whose state is partly on the Java stack, or in the middle of an instruction. */
  public interface Pausable {
    /** Asks it to call {@link #measure} as soon as all its state can be reached. */
    void pause();
  }

  /** Asking the heap how full it is may take a lock that all threads share. */
  private static final long HEAP_CHECK_NANOS = 100_000;

  /** What a guest that is over its limit may allocate in one call, enough to drop what it keeps. */
  private static final long GRACE_BYTES = 128 << 10;

  /** The least room that a batch counts on in the heap. */
  private static final long HEAP_MARGIN = Heap.CEILING / 32;

  private static final long NONE = Long.MAX_VALUE;

  final Allocation allocation;
  private final Meter meter;
  private final Limits limits;
  private final @Nullable World world;
  private @Nullable Holdings holdings;
  private @Nullable Pausable machine;

  private boolean measured;
  private boolean walking;
  private long startBytes;

  /** The allocation's total at the last check, and at the last look at a crowded heap. */
  private long seenBytes;

  private long crowdBytes = NONE;

  /** The total when the machine was asked to pause, or NONE. */
  private long pausedAtBytes = NONE;

  private long heapCheckNanos;
  private long heapRoom = HEAP_MARGIN;

  MemoryAccount(Meter meter, Limits limits, @Nullable World world, Allocation allocation) {
    this.meter = meter;
    this.limits = limits;
    this.world = world;
    this.allocation = allocation;
  }

  void open(boolean measured) {
    if (measured) {
      startMeasuring();
    }
    if (world != null && world.isDueForHeapCheck()) {
      checkHeap(0);
    }
    if (isStrict() && holdings().retained - holdings().overAt > limits.maxRetained()) {
      walk(null, true);
    }
  }

  /** Counts the bytes from now on, for {@link #allocated}. */
  public void startMeasuring() {
    measured = true;
    startBytes = allocation.total();
    seenBytes = startBytes;
  }

  boolean isMeasured() {
    return measured;
  }

  public long allocated() {
    return allocation.total() - startBytes;
  }

  private boolean limitsRetention() {
    return world != null && limits.maxRetained() != NONE;
  }

  /** Returns whether the guest was over its limit when it was last measured. */
  boolean isStrict() {
    return limitsRetention() && holdings().overAt > 0;
  }

  private Holdings holdings() {
    if (holdings == null) {
      holdings = world == null ? new Holdings() : world.holdings();
    }
    return holdings;
  }

  /** Says which machine is running, and returns the one before. */
  public @Nullable Pausable setMachine(@Nullable Pausable running) {
    Pausable before = machine;
    machine = running;
    return before;
  }

  /** Returns the bytes that may be allocated before anything has to be checked. */
  long room() {
    long room = heapRoom;
    if (limits.maxMemory() != NONE) {
      room =
          Math.min(room, limits.maxMemory() - (seenBytes - startBytes) + limits.maxMemory() / 20);
    }
    return limitsRetention() ? Math.min(room, Math.max(0, untilWalk())) : room;
  }

  /** Measuring costs as much as is kept, so it waits until the guest may have passed its limit. */
  private long untilWalk() {
    long limit = limits.maxRetained();
    return (isStrict() ? GRACE_BYTES : Math.max(limit - holdings().retained, limit / 4))
        - holdings().allocatedSince;
  }

  private void update() {
    long now = allocation.total();
    if (limitsRetention()) {
      holdings().allocatedSince += now - seenBytes;
    }
    seenBytes = now;
  }

  /** Checks the limits as if so many more bytes had been allocated. */
  void check(long more) {
    if (!measured) {
      return;
    }
    update();
    if (more > limits.maxMemory() - (seenBytes - startBytes)) {
      throw Meter.exceeded(
          Limit.MEMORY, "memory limit of " + limits.maxMemory() + " bytes exceeded");
    }
    if (limitsRetention() && !walking && more >= untilWalk()) {
      checkRetained(more);
    }
  }

  private void checkRetained(long more) {
    if (isStrict() || machine == null) {
      walk(null, true);
    }
    pausedAtBytes = machine == null ? NONE : Math.min(pausedAtBytes, seenBytes);
    // What one operation has in its hands cannot be measured, so all that it allocates counts.
    if (more + Math.max(0, seenBytes - pausedAtBytes) > limits.maxRetained() + GRACE_BYTES) {
      throw keepsTooMuch();
    }
    if (machine != null) {
      machine.pause();
    }
  }

  /** Measures what the guest keeps, given all that its machine holds. */
  public void measure(Object machineState) {
    pausedAtBytes = NONE;
    if (untilWalk() <= 0) {
      walk(machineState, true);
    }
  }

  /** Notes data that the host has handed to the guest, which no account saw being allocated. */
  public static void receive(Run run, Object data) {
    if (run.limits().maxRetained() != NONE) {
      World world = World.of(run);
      world.holdings().allocatedSince +=
          new Reach(Meter.current(), world).measure(run.limits().maxRetained(), data);
    }
  }

  void finish(Object result) {
    if (limitsRetention()) {
      update();
      if (isStrict() || untilWalk() <= 0) {
        walk(result, !isStrict());
      }
    }
  }

  /** Fails if too much is kept, but unless {@code always} only if that is more than before. */
  private void walk(@Nullable Object extra, boolean always) {
    Holdings held = holdings();
    long limit = limits.maxRetained();
    long before = held.retained;
    walking = true;
    try {
      // The first walk stops soon after the limit. Those after it must see whether that grows.
      long enough =
          limit + Math.min(NONE - limit, 2 * Math.min(NONE / 4, Math.max(limit, held.overAt)));
      Reach reach = new Reach(meter, requireNonNull(world));
      held.retained = reach.measure(enough, world, held.root);
      held.overAt = held.retained <= limit ? 0 : held.overAt > 0 ? held.overAt : held.retained;
      long all = reach.measure(limit, extra);
      if (all > limit && (always || held.retained > before + GRACE_BYTES / 128)) {
        throw keepsTooMuch();
      }
      held.retained = held.overAt > 0 ? held.retained : all;
    } finally {
      walking = false;
      update();
      held.allocatedSince = 0;
    }
  }

  private LimitExceededException keepsTooMuch() {
    return Meter.exceeded(
        Limit.MEMORY, "memory limit of " + limits.maxRetained() + " retained bytes exceeded");
  }

  void close() {
    if (limitsRetention()) {
      update();
    }
    if (crowdBytes != NONE) {
      holdings().addedToCrowd += allocation.total() - crowdBytes;
    }
    machine = null;
  }

  /** Looks at the heap now and then, but not in work so short that it cannot have changed much. */
  void guardHeap(long now, long more) {
    if (heapCheckNanos == 0 && more == 0) {
      heapCheckNanos = now;
    } else if (more > 0 || now - heapCheckNanos > HEAP_CHECK_NANOS) {
      heapCheckNanos = now;
      checkHeap(more);
    }
  }

  /**
   * Ends the work before the heap is so full that the host's other threads would fail too. A guest
   * is held to blame only once it has itself added to a crowded heap, in this call and in earlier
   * ones, so that a small one neither fails nor forces a collection on account of its neighbours.
   */
  private void checkHeap(long more) {
    if (more > Heap.CEILING / 2) {
      throw heapFull();
    }
    long room = Heap.room() - more;
    heapRoom = Math.max(room, 0) + HEAP_MARGIN;
    if (room >= 0
        && (holdings == null || !holdings.crowded)
        && (world == null || !world.isCrowded())) {
      return;
    }
    Holdings held = holdings();
    long total = allocation.total();
    held.crowded = room < 0;
    held.addedToCrowd = held.crowded ? held.addedToCrowd + total - Math.min(total, crowdBytes) : 0;
    crowdBytes = held.crowded ? total : NONE;
    if (held.crowded && held.addedToCrowd + more > Heap.CEILING / 64) {
      boolean fits = Heap.fitsOnceCollected(more);
      // A guest that was stopped may go on to drop what it keeps, but not to add much to it.
      held.addedToCrowd = fits ? 0 : Heap.CEILING / 64 - GRACE_BYTES;
      if (!fits) {
        throw heapFull();
      }
    }
  }

  public static LimitExceededException heapFull() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return Meter.exceeded(
        Limit.MEMORY, "memory limit exceeded: no room in the heap of " + megabytes + " MB");
  }
}
