package dev.fd4.core;

import java.util.List;

/** A source or bytecode file is ill-formed. Safe to share between threads once thrown. */
public final class SyntaxException extends Fd4Exception {
  /** Reports {@code reason} at {@code span}. */
  public SyntaxException(String reason, Span span) {
    super(reason, span, List.of(), null);
  }
}
