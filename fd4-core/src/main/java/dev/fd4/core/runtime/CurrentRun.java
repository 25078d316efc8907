package dev.fd4.core.runtime;

import dev.fd4.core.backend.Run;
import org.jspecify.annotations.Nullable;

/** The innermost run that is under way on each thread. */
public final class CurrentRun {
  /**
   * An array, since an object of this library's would keep its class loader while the thread lives.
   */
  private static final ThreadLocal<@Nullable Object[]> SLOT = new ThreadLocal<>();

  private CurrentRun() {}

  /** Returns the run that this thread is working for, if there is one. */
  public static @Nullable Run get() {
    return (Run) slot()[0];
  }

  /** Makes a run, or none, this thread's. Returns the one before, for the caller to put back. */
  public static @Nullable Run swap(@Nullable Run run) {
    @Nullable Object[] slot = slot();
    Run previous = (Run) slot[0];
    slot[0] = run;
    return previous;
  }

  private static @Nullable Object[] slot() {
    @Nullable Object[] slot = SLOT.get();
    if (slot == null) {
      slot = new Object[1];
      SLOT.set(slot);
    }
    return slot;
  }
}
