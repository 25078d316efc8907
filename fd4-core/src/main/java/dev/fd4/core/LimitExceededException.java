package dev.fd4.core;

import java.util.List;

/**
 * A limit was passed, or the thread was interrupted. Guest handlers cannot catch it. Safe to share
 * between threads once thrown.
 */
public final class LimitExceededException extends Fd4Exception {
  /** What ran out. */
  public enum Limit {
    /** The size of a source. */
    SOURCE_SIZE,
    /** The nesting of a source. */
    NESTING,
    /** The number of calls under way. */
    DEPTH,
    /** The size of captured output. */
    OUTPUT,
    /** The number of steps. */
    STEPS,
    /** The time. */
    TIME,
    /** The bytes allocated or retained, or the room in the heap. */
    MEMORY,
    /** The thread was interrupted. Its flag stays set. */
    INTERRUPT
  }

  private final Limit limit;

  /** Reports that {@code limit} was passed at {@code span}. */
  public LimitExceededException(Limit limit, String reason, Span span) {
    this(limit, reason, span, List.of());
  }

  private LimitExceededException(Limit limit, String reason, Span span, List<GuestFrame> stack) {
    super(reason, span, stack, null);
    this.limit = limit;
  }

  /** Returns the limit that was passed. */
  public Limit limit() {
    return limit;
  }

  /** Returns this error with a position and a guest stack, unless it has a position already. */
  public LimitExceededException at(Span span, List<GuestFrame> guestStack) {
    return span().isKnown() ? this : new LimitExceededException(limit, reason(), span, guestStack);
  }
}
