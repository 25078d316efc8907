package dev.fd4.core.values;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.Reach;
import org.jspecify.annotations.Nullable;

/** Announces the growth of a list, a stack or a table that a primitive uses as it works. */
public final class Growth {
  private static final int SMALL = 1 << 10;

  private Growth() {}

  /**
   * Is called as a collection takes one more element. Its array is replaced all at once by a larger
   * one, at sizes that are its own affair, so this checks now and then that there is room for that.
   *
   * @param references those that the larger array has for each element that it has now
   */
  public static void before(@Nullable Run run, int size, int references) {
    if (size >= SMALL && size % SMALL == 0) {
      (run != null ? Meter.of(run) : Meter.current())
          .ensureRoom((long) references * Reach.REFERENCE_BYTES * size);
    }
  }
}
