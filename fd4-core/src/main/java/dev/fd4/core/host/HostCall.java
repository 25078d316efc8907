package dev.fd4.core.host;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.text.Clip;
import java.util.concurrent.Callable;

/** A call from guest code into the host's code, and what becomes of what that throws. */
public final class HostCall {

  /** How far down a chain of causes, which may be a cycle, a passed limit is looked for. */
  private static final int MAX_CAUSES = 16;

  private HostCall() {}

  /**
   * Runs the host's code for a primitive called {@code name}. What it throws becomes a guest error,
   * except for a passed limit, an interrupt or an {@link Error}.
   */
  public static Object perform(Run run, String name, Callable<Object> code) {

    Meter meter = Meter.of(run);
    meter.beforeWait();
    try {
      return code.call();
    } catch (Exception e) {
      throw failure(name, e);
    } finally {

      meter.afterWait();
      // One step may have taken any time, or have swallowed the error of a limit.
      run.checkLimits();
    }
  }

  /** Returns what to throw for an exception of the host's code. */
  public static RuntimeException failure(String name, Exception thrown) {
    Throwable cause = thrown;
    for (int i = 0; cause != null && i < MAX_CAUSES; i++, cause = cause.getCause()) {
      if (cause instanceof LimitExceededException limit) {
        return limit;
      }
      if (cause instanceof InterruptedException) {
        Thread.currentThread().interrupt();
        return new LimitExceededException(Limit.INTERRUPT, "interrupted", Span.NONE);
      }
    }
    if (thrown instanceof GuestError error) {
      return error;
    }
    if (thrown instanceof EvaluationException error) {
      // A guest's error on its way out through the host stays the error that it was.
      return new GuestError(error.reason(), error.getCause()).at(error.span());
    }
    String detail = thrown.getMessage() != null ? thrown.getMessage() : thrown.getClass().getName();
    return new GuestError(Clip.name(name) + " failed: " + Clip.message(detail), thrown);
  }
}
