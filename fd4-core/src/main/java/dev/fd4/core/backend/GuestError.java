package dev.fd4.core.backend;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.GuestFrame;
import dev.fd4.core.Span;
import dev.fd4.core.text.Clip;
import dev.fd4.core.values.WholeMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run-time error that guest code may catch, and the value that its handler gets. It is cheap: it
 * has no Java stack trace. A primitive throws it without a position and the machine adds one. If
 * nothing catches it, {@link Run} turns it into an {@link EvaluationException}. Not thread-safe.
 */
public final class GuestError extends RuntimeException {
  private final String reason;
  private transient Span span = Span.NONE;
  private transient List<GuestFrame> guestStack = List.of();

  /** Makes an error with that message. */
  public GuestError(String reason) {
    this(reason, null);
  }

  /** Makes an error that stands for a host's exception. */
  public GuestError(String reason, @Nullable Throwable cause) {
    super(null, cause, false, false);
    this.reason = Clip.message(reason);
  }

  /** Returns the message, which is cut short after 2,000 characters. */
  public String reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return reason;
  }

  /** Gives the error a position, unless it has one, and returns it. */
  public GuestError at(Span span) {
    if (!this.span.isKnown()) {
      this.span = span;
    }
    return this;
  }

  /** Records the guest calls under way, the innermost first, and returns the error. */
  public GuestError within(List<GuestFrame> guestStack) {
    this.guestStack = guestStack;
    return this;
  }

  EvaluationException uncaught(String advice) {
    return new EvaluationException(
        reason + advice, span, guestStack, getCause() instanceof WholeMessage ? null : getCause());
  }
}
