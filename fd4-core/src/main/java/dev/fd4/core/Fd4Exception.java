package dev.fd4.core;

import dev.fd4.core.text.Clip;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The root of every error in a guest program. {@link #getMessage} gives {@code file:line:column:
 * reason}, the source line with a caret, and the guest's call stack. Safe to share between threads
 * once thrown.
 */
public abstract sealed class Fd4Exception extends RuntimeException
    permits SyntaxException, TypeException, EvaluationException, LimitExceededException {
  private final String reason;
  private transient Span span;
  private transient List<GuestFrame> guestStack;
  private String output = "";

  /** The message of an exception that has been deserialized, and so has lost its source. */
  private transient @Nullable String restoredMessage;

  Fd4Exception(String reason, Span span, List<GuestFrame> guestStack, @Nullable Throwable cause) {
    super(Clip.message(reason), cause);
    this.reason = Clip.message(reason);
    this.span = span;
    this.guestStack = List.copyOf(guestStack);
  }

  /** Returns what went wrong, without the position. It is cut short after 2,000 characters. */
  public final String reason() {
    return reason;
  }

  /** Returns where it went wrong, or {@link Span#NONE}. */
  public final Span span() {
    return span;
  }

  /**
   * Returns the innermost guest calls under way, the innermost first. Tail calls leave no frame. It
   * is empty before run time and on back ends that keep no trace.
   */
  public final List<GuestFrame> guestStack() {
    return guestStack;
  }

  /** Returns what the run had printed, if its output was being captured. */
  public final String output() {
    return output;
  }

  final void setOutput(String output) {
    this.output = output;
  }

  @Override
  public String getMessage() {
    return describe();
  }

  private String describe() {
    if (restoredMessage != null) {
      return restoredMessage;
    }
    StringBuilder message = new StringBuilder();
    if (span.isKnown()) {
      message.append(span).append(": ").append(reason).append('\n').append(span.excerpt());
    } else {
      message.append(reason);
    }
    for (GuestFrame frame : guestStack) {
      message.append("\n  in ").append(frame);
    }
    return message.toString();
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(describe());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    restoredMessage = (String) in.readObject();
    span = Span.NONE;
    guestStack = List.of();
  }
}
