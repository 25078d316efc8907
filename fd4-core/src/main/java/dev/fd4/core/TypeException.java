package dev.fd4.core;

import java.util.List;

/**
 * A program is ill-typed or uses an unknown name. It describes the first error; {@link #getMessage}
 * goes on to the later ones. Safe to share between threads once thrown.
 */
public final class TypeException extends Fd4Exception {
  private final List<TypeException> later;

  /** Reports {@code reason} at {@code span}. */
  public TypeException(String reason, Span span) {
    this(reason, span, List.of());
  }

  /** Reports {@code reason} at {@code span}, and the errors found after it. */
  public TypeException(String reason, Span span, List<TypeException> later) {
    super(reason, span, List.of(), null);
    this.later = List.copyOf(later);
  }

  /** Returns the other errors found in the same source, in order. */
  public List<TypeException> laterErrors() {
    return later;
  }

  @Override
  public String getMessage() {
    StringBuilder message = new StringBuilder(super.getMessage());
    for (TypeException error : later) {
      message.append('\n').append(error.getMessage());
    }
    return message.toString();
  }
}
