package dev.fd4.core;

import java.util.List;

/** A program is ill-typed or uses an unknown name. Safe to share between threads once thrown. */
public final class TypeException extends Fd4Exception {
  /** Reports {@code reason} at {@code span}. */
  public TypeException(String reason, Span span) {
    super(reason, span, List.of(), null);
  }
}
