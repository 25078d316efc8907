package dev.fd4.core.term;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.values.Notation;
import java.util.Optional;

/**
 * The primitives of the typed languages. Naturals and integers are {@link Long}s and truth values
 * are {@link Boolean}s. No arithmetic wraps around. Thread-safe.
 */
public final class Primitives {
  /** Addition. */
  public static final Primitive ADD = Operation.ADD.named("+", Effect.FAILS);

  /** Subtraction of integers. */
  public static final Primitive SUBTRACT = Operation.SUBTRACT.named("-", Effect.FAILS);

  /** Subtraction of naturals, which stops at zero. */
  public static final Primitive MONUS = Operation.MONUS.named("-", Effect.NONE);

  /** Multiplication. */
  public static final Primitive MULTIPLY = Operation.MULTIPLY.named("*", Effect.FAILS);

  /** Division, truncated toward zero. */
  public static final Primitive DIVIDE = Operation.DIVIDE.named("/", Effect.FAILS);

  /** Whether one integer is less than another. */
  public static final Primitive LESS = Operation.LESS.named("<", Effect.NONE);

  /** Whether one integer is greater than another. */
  public static final Primitive GREATER = Operation.GREATER.named(">", Effect.NONE);

  /** Whether two integers are equal. */
  public static final Primitive EQUAL = Operation.EQUAL.named("=", Effect.NONE);

  /** Conjunction of two evaluated operands. */
  public static final Primitive AND = Operation.AND.named("&", Effect.NONE);

  /** Disjunction of two evaluated operands. */
  public static final Primitive OR = Operation.OR.named("|", Effect.NONE);

  /** Negation of an integer. */
  public static final Primitive NEGATE = Primitive.unary("~", Effect.FAILS, Negation.INTEGER);

  /** Negation of a truth value. */
  public static final Primitive NOT = Primitive.unary("\\", Effect.NONE, Negation.BOOLEAN);

  private Primitives() {}

  /** Returns the primitive that writes {@code label}, its operand and a newline. */
  public static Primitive print(String label) {
    return Primitive.unary("print", Effect.ANY, new Print(label));
  }

  /** Returns the label of a primitive that {@link #print} made, and nothing for any other. */
  public static Optional<String> printLabel(Primitive primitive) {
    return primitive.implementation() instanceof Print print
        ? Optional.of(print.label())
        : Optional.empty();
  }

  static long integer(Object value) {
    if (value instanceof Long number) {
      return number;
    }
    throw new GuestError("expected an integer, found " + Notation.brief(value));
  }

  static boolean truth(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw new GuestError("expected a boolean, found " + Notation.brief(value));
  }

  private static GuestError overflow(String operation) {
    return new GuestError("overflow: " + operation + " does not fit in 64 bits");
  }

  private record Print(String label) implements Primitive.Unary {
    @Override
    public Object call(Run run, Object a) {
      run.print(label + integer(a) + "\n");
      return a;
    }
  }

  private enum Negation implements Primitive.Unary {
    INTEGER,
    BOOLEAN;

    @Override
    public Object call(Run run, Object a) {
      if (this == BOOLEAN) {
        return !truth(a);
      }
      if (integer(a) == Long.MIN_VALUE) {
        throw overflow("the negation of " + a);
      }
      return -integer(a);
    }
  }

  private enum Operation implements Primitive.Binary {
    ADD,
    SUBTRACT,
    MONUS,
    MULTIPLY,
    DIVIDE,
    LESS,
    GREATER,
    EQUAL,
    AND,
    OR;

    Primitive named(String name, Effect effect) {
      return Primitive.binary(name, effect, this);
    }

    @Override
    public Object call(Run run, Object a, Object b) {
      try {
        return switch (this) {
          case ADD -> Math.addExact(integer(a), integer(b));
          case SUBTRACT -> Math.subtractExact(integer(a), integer(b));
          case MONUS -> integer(a) > integer(b) ? integer(a) - integer(b) : 0L;
          case MULTIPLY -> Math.multiplyExact(integer(a), integer(b));
          case DIVIDE -> divide(integer(a), integer(b));
          case LESS -> integer(a) < integer(b);
          case GREATER -> integer(a) > integer(b);
          case EQUAL -> integer(a) == integer(b);
          case AND -> Boolean.logicalAnd(truth(a), truth(b));
          case OR -> Boolean.logicalOr(truth(a), truth(b));
        };
      } catch (ArithmeticException e) {
        throw overflow(a + (this == ADD ? " + " : this == SUBTRACT ? " - " : " * ") + b);
      }
    }

    private static long divide(long a, long b) {
      if (b == 0) {
        throw new GuestError("division by zero");
      }
      if (a == Long.MIN_VALUE && b == -1) {
        throw overflow(a + " / " + b);
      }
      return a / b;
    }
  }
}
