package dev.fd4.core.support;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import java.util.function.Function;

/** Holds a recursive-descent parser to the nesting limit, on a stack of any size. */
public final class Nesting {
  /** The most levels that a source may nest. */
  public static final int LIMIT = 10_000;

  private final int room;
  private int depth;

  private Nesting(int room) {
    this.room = room;
  }

  /**
   * Runs {@code parser}, which must have no side effects: if the input proves too deep for the
   * caller's stack, it is abandoned and run again from the start on a {@link DeepStack}.
   */
  public static <T> T guard(Function<Nesting, T> parser) {
    try {
      return parser.apply(new Nesting(DeepStack.SHALLOW));
    } catch (OutOfRoom e) {
      return DeepStack.run(2L * LIMIT, () -> parser.apply(new Nesting(LIMIT)));
    }
  }

  /** Returns the error for a construct at {@code span} that lies beyond the limit. */
  public static LimitExceededException tooDeep(Span span) {
    return new LimitExceededException(
        Limit.NESTING, "nesting limit of " + LIMIT + " levels exceeded", span);
  }

  /** Goes one level down, into the construct at {@code span}. */
  public void enter(Span span) {
    if (++depth > room) {
      throw room == LIMIT ? tooDeep(span) : new OutOfRoom();
    }
  }

  /** Comes one level up. */
  public void exit() {
    depth--;
  }

  private static final class OutOfRoom extends RuntimeException {
    OutOfRoom() {
      super(null, null, false, false);
    }
  }
}
