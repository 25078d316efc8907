package dev.fd4.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run ended in an error that no guest handler caught. If a host function threw, its exception is
 * the cause. Safe to share between threads once thrown.
 */
public final class EvaluationException extends Fd4Exception {
  /** Reports {@code reason} at {@code span}. */
  public EvaluationException(
      String reason, Span span, List<GuestFrame> guestStack, @Nullable Throwable cause) {
    super(reason, span, guestStack, cause);
  }
}
