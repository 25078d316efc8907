package dev.fd4.core.host;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** A call from guest code into the host's code, under way on this thread. */
public final class HostCall {
  private static final ThreadLocal<@Nullable HostCall> INNERMOST = new ThreadLocal<>();

  /** How far down a chain of causes, which may be a cycle, a passed limit is looked for. */
  private static final int MAX_CAUSES = 16;

  private final Realm realm;
  private final Run run;

  private HostCall(Realm realm, Run run) {
    this.realm = realm;
    this.run = run;
  }

  /**
   * Runs the host's code for a primitive called {@code name}. What it throws becomes a guest error,
   * except for a passed limit, an interrupt or an {@link Error}.
   */
  public static Object perform(Realm realm, Run run, String name, Callable<Object> code) {
    HostCall outer = INNERMOST.get();
    INNERMOST.set(new HostCall(realm, run));
    try {
      return code.call();
    } catch (Exception e) {
      throw failure(name, e);
    } finally {
      INNERMOST.set(outer);
      // One step may have taken any time, or have swallowed the error of a limit.
      run.checkLimits();
    }
  }

  /** Returns the run that waits for the innermost host call, if it is a run of {@code realm}. */
  static @Nullable Run runIn(Realm realm) {
    HostCall call = INNERMOST.get();
    return call != null && call.realm.equals(realm) ? call.run : null;
  }

  private static RuntimeException failure(String name, Exception thrown) {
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
    return new GuestError(name + " failed: " + detail, thrown);
  }
}
