package dev.fd4.core.walk;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.runtime.Loan;
import dev.fd4.core.term.Term;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;

/**
 * Lets a compiler pass be plainly recursive, whatever the caller's stack. Shallow input is handled
 * in place; deep input on a short-lived thread whose stack fits it. The pass draws on the caller's
 * account of the limits. Only passes run there: never guest code or a host function.
 */
public final class DeepStack {
  /** The levels of recursion that fit any caller's stack. */
  public static final int SHALLOW = 48;

  private static final long BYTES_PER_LEVEL = 2048;
  private static final long SPARE_BYTES = 1 << 20;
  private static final long MAX_BYTES = 4L << 30;

  private DeepStack() {}

  /** Runs a pass that recurses over {@code term}. */
  public static <T> T over(Term term, Supplier<T> pass) {
    return run(Terms.survey(term).height(), pass);
  }

  /** Runs a pass that recurses at most {@code levels} deep, and returns no null. */
  public static <T> T run(long levels, Supplier<T> pass) {
    if (levels <= SHALLOW) {
      return pass.get();
    }
    Loan<T> task = new Loan<>(pass);
    long bytes = Math.min(MAX_BYTES, SPARE_BYTES + levels * BYTES_PER_LEVEL);
    Thread thread = new Thread(null, task, "fd4-compiler", bytes, false);
    thread.setDaemon(true);

    try {
      return Objects.requireNonNull(task.await(thread));
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      if (cause instanceof StackOverflowError) {
        throw new LimitExceededException(
            Limit.NESTING, "the program is nested too deeply to compile", Span.NONE);
      }
      if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(cause);
    }
  }
}
