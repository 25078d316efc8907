package dev.fd4.core.runtime;

import dev.fd4.core.backend.Run;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The innermost account that is open on each thread, and with it the run that the thread is working
 * for.
 */
public final class CurrentRun {
  /**
   * An array, since an object of this library's would keep its class loader while the thread lives.
   */
  private static final ThreadLocal<@Nullable Object[]> SLOT = new ThreadLocal<>();

  private CurrentRun() {}

  /** Returns the run that this thread is working for, if there is one. */
  public static @Nullable Run get() {
    Meter meter = meter();
    return meter == null ? null : meter.run();
  }

  public static @Nullable Meter meter() {
    return (Meter) slot()[0];
  }

  /**
   * Makes an account, or none, this thread's. Returns the one before, for the caller to put back.
   */
  public static @Nullable Meter swap(@Nullable Meter meter) {
    @Nullable Object[] slot = slot();
    Meter previous = (Meter) slot[0];
    slot[0] = meter;
    return previous;
  }

  /**
   * Returns the world whose vectors this thread sees.
   *
   * @throws IllegalStateException if there is none, which is when another thread has it
   */
  public static World world() {
    @Nullable Object[] slot = slot();
    if (slot[1] instanceof World inspected) {
      return inspected;
    }
    Run run = slot[1] == null ? get() : null;
    if (run != null) {
      return World.of(run);
    }
    throw new IllegalStateException("the vector's engine is in use by another thread");
  }

  /**
   * Looks at values of a world that is not running, or of none that can be had. No guest may run.
   */
  public static <T> T inspect(@Nullable World world, Supplier<T> look) {
    @Nullable Object[] slot = slot();
    Object previous = slot[1];
    slot[1] = world != null ? world : "no world";
    try {
      return look.get();
    } finally {
      slot[1] = previous;
    }
  }

  private static @Nullable Object[] slot() {
    @Nullable Object[] slot = SLOT.get();
    if (slot == null) {
      slot = new Object[2];
      SLOT.set(slot);
    }
    return slot;
  }
}
