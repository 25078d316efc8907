package dev.fd4.core.runtime;

/**
 * Counts the bytes that some work allocates, on whichever thread it goes on. The JVM counts them
 * for each platform thread. For a virtual thread it is its carrier's count that is read, which is
 * the virtual thread's own for as long as that does not block. With no count at all they are
 * estimated.
 */
final class Allocation {
  private static final long ESTIMATED_BYTES_PER_STEP = 32;

  /** What is believed of a carrier's count even if the work has told of nothing. */
  private static final long UNANNOUNCED_BYTES = 4 << 20;

  private boolean started;
  private long total;

  /**
   * The thread whose count was last read, as {@link ThreadCounts#counted} gives it, and that count.
   */
  private long counted;

  private long mark;

  /** What the work has told of itself since then. */
  private long steps;

  private long announced;

  /** What has been announced and may be still to come, since a check precedes the allocation. */
  private long promised;

  void expect(long moreSteps, long bytes) {
    steps += moreSteps;
    announced += bytes;
  }

  /** Returns the bytes since the first call. */
  long total() {
    if (started) {
      sample();
    } else {
      started = true;
      adopt();
    }
    return total;
  }

  /** Adds what has been allocated since the count was last read. */
  void sample() {
    if (!started) {
      return;
    }
    long before = mark;
    long thread = counted;
    promised += announced;
    long most = promised + steps * Meter.MAX_BYTES_PER_STEP + UNANNOUNCED_BYTES;
    long estimate = announced + steps * ESTIMATED_BYTES_PER_STEP;
    adopt();
    if (mark < 0 || before < 0 || counted != thread) {
      total += estimate;
    } else {
      // A carrier may have run other threads in between, if this one blocked unforeseen.
      total += counted == ThreadCounts.OWN ? mark - before : Math.min(mark - before, most);
      promised = Math.max(0, promised - (mark - before));
    }
  }

  /** Counts on from now, on this thread. */
  void adopt() {
    if (started) {
      counted = ThreadCounts.counted();
      mark = ThreadCounts.bytes(counted);
      steps = 0;
      announced = 0;
    }
  }

  /**
   * Leaves out what a carrier allocates until {@link #resume}. A platform thread is counted
   * throughout.
   */
  void leave() {
    if (counted != ThreadCounts.OWN) {
      sample();
    }
  }

  void resume() {
    if (counted != ThreadCounts.OWN) {
      adopt();
    }
  }
}
