package dev.fd4.core.values;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Run;
import org.jspecify.annotations.Nullable;

/** Accounts for long work on values, which a host may also ask for outside any run. */
final class Effort {
  private Effort() {}

  /** Counts steps against the run. Without one, only an interrupt stops the work. */
  static void spend(@Nullable Run run, long steps) {
    if (run != null) {
      run.steps(steps);
    } else if (Thread.currentThread().isInterrupted()) {
      throw new LimitExceededException(Limit.INTERRUPT, "interrupted", Span.NONE);
    }
  }

  static LimitExceededException tooLarge(String bound) {
    return new LimitExceededException(Limit.MEMORY, "memory limit exceeded: " + bound, Span.NONE);
  }
}
