package dev.fd4.core;

import java.util.List;

/**
 * A source or bytecode file is ill-formed. It describes the first error; {@link #getMessage} goes
 * on to the later ones. Safe to share between threads once thrown.
 */
public final class SyntaxException extends Fd4Exception {
  private final transient Span opening;
  private final List<SyntaxException> later;
  private boolean unfinished;

  /** Reports {@code reason} at {@code span}. */
  public SyntaxException(String reason, Span span) {
    this(reason, span, Span.NONE, List.of());
  }

  /**
   * Reports {@code reason} at {@code span}, inside an unfinished construct that began at {@code
   * opening}, and the errors found after it.
   */
  public SyntaxException(String reason, Span span, Span opening, List<SyntaxException> later) {
    super(reason, span, List.of(), null);
    this.opening = opening;
    this.later = List.copyOf(later);
  }

  /** Returns the bracket or keyword that was left unclosed, or {@link Span#NONE}. */
  public Span opening() {
    return opening;
  }

  /** Returns the other errors found in the same source, in order. */
  public List<SyntaxException> laterErrors() {
    return later;
  }

  @Override
  public String getMessage() {
    StringBuilder message = new StringBuilder(super.getMessage());
    if (opening.isKnown() && opening.line() != span().line()) {
      message.append('\n').append(opening).append(": note: the unfinished '");
      message.append(opening.source().text(), opening.start(), opening.end());
      message.append("' is here\n").append(opening.excerpt());
    }
    for (SyntaxException error : later) {
      message.append('\n').append(error.getMessage());
    }
    return message.toString();
  }

  /**
   * Says that the text ended too soon, and returns this. It is for a parser to call before it
   * throws.
   */
  public SyntaxException unfinished() {
    unfinished = true;
    return this;
  }

  /** Returns whether the text ended too soon, so that more of it might mend the error. */
  public boolean isUnfinished() {
    return unfinished;
  }
}
