package dev.fd4.core.walk;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.runtime.Meter;
import java.util.Arrays;
import java.util.function.Function;

/** Holds a recursive pass of a front end to the nesting limit, on a stack of any size. */
public final class Nesting {
  /** The most levels that a source may nest. */
  public static final int LIMIT = 10_000;

  /**
   * A way to nest. Each is counted apart, so that {@code (let x = 1 in (…))} is one level for each
   * repetition, as its writer would say, and not two.
   */
  public enum Form {
    /** Brackets. */
    BRACKET(LIMIT),
    /** Constructs that open with a keyword or a prefix operator. */
    KEYWORD(LIMIT),
    /** The height of a syntax tree, in which all forms add up. */
    TREE(5 * LIMIT);

    private final int limit;

    Form(int limit) {
      this.limit = limit;
    }
  }

  private final Meter meter = Meter.current();
  private final boolean shallow;
  private final int[] depths = new int[Form.values().length];
  private int total;

  private Nesting(boolean shallow) {
    this.shallow = shallow;
  }

  /**
   * Runs {@code pass}, which must have no side effects: if the input proves too deep for the
   * caller's stack, it is abandoned and run again from the start on a {@link DeepStack}.
   */
  public static <T> T guard(Function<Nesting, T> pass) {
    try {
      return onFittingStack(pass);
    } catch (OutOfMemoryError e) {
      // All that the pass built is garbage by now, so there is room to report it.
      throw new LimitExceededException(
          Limit.MEMORY, "memory limit exceeded: the program is too large for the heap", Span.NONE);
    }
  }

  private static <T> T onFittingStack(Function<Nesting, T> pass) {
    try {
      return pass.apply(new Nesting(true));
    } catch (OutOfRoom e) {
      return DeepStack.run(Form.TREE.limit, () -> pass.apply(new Nesting(false)));
    }
  }

  /** Returns the error for a construct at {@code span} that lies beyond the limit. */
  public static LimitExceededException tooDeep(Span span) {
    return new LimitExceededException(
        Limit.NESTING, "nesting limit of " + LIMIT + " levels exceeded", span);
  }

  /** Goes one level down, into the bracket at {@code span}. */
  public void enter(Span span) {
    enter(Form.BRACKET, span);
  }

  /** Goes one level down, into the construct at {@code span}. */
  @SuppressWarnings("EnumOrdinal") // The ordinal indexes a private array.
  public void enter(Form form, Span span) {
    meter.tick();
    if (++total > DeepStack.SHALLOW && shallow) {
      throw new OutOfRoom();
    }
    if (++depths[form.ordinal()] > form.limit) {
      throw tooDeep(span);
    }
  }

  /** Comes up out of a bracket. */
  public void exit() {
    exit(Form.BRACKET);
  }

  /** Comes one level up. */
  @SuppressWarnings("EnumOrdinal") // The ordinal indexes a private array.
  public void exit(Form form) {
    total--;
    depths[form.ordinal()]--;
  }

  /** Comes all the way up, as a parser does when it resumes after an error. */
  public void reset() {
    total = 0;
    Arrays.fill(depths, 0);
  }

  private static final class OutOfRoom extends RuntimeException {
    OutOfRoom() {
      super(null, null, false, false);
    }
  }
}
