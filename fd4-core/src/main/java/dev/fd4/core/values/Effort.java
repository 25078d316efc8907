package dev.fd4.core.values;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for long work on values, which a reader or the host may also ask for outside any run.
 */
final class Effort {
  private Effort() {}

  /** Counts steps against the run, or else against whatever this thread is working for. */
  static void spend(@Nullable Run run, long steps) {
    if (run != null) {
      run.steps(steps);
    } else {
      Meter.current().spend(steps);
    }
  }

  /** Checks that there is room for bytes that are about to be allocated. */
  static void allocate(@Nullable Run run, long bytes) {
    if (run != null) {
      run.allocate(bytes);
    } else {
      Meter.current().reserve(bytes);
    }
  }

  static LimitExceededException tooLarge(String bound) {
    return new LimitExceededException(Limit.MEMORY, "memory limit exceeded: " + bound, Span.NONE);
  }
}
