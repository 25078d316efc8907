package dev.fd4.core.values;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Binary;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Primitive.Unary;
import dev.fd4.core.text.Clip;

/**
 * The primitives of untyped data that a back end may recognise, by identity, and inline. Each
 * handles small integers in a few instructions and leaves the rest to {@link Numbers}. They are
 * classes rather than lambdas, which take longer to link at start-up.
 */
public final class DataPrimitives {
  public static final Primitive ADD = Primitive.binary("+", Effect.FAILS, new Add());
  public static final Primitive SUBTRACT = Primitive.binary("-", Effect.FAILS, new Subtract());
  public static final Primitive MULTIPLY = Primitive.binary("*", Effect.FAILS, new Multiply());
  public static final Primitive DIVIDE = Primitive.binary("/", Effect.FAILS, new Divide());
  public static final Primitive LESS = comparison("<", true, false, false);
  public static final Primitive GREATER = comparison(">", false, false, true);
  public static final Primitive LESS_OR_EQUAL = comparison("<=", true, true, false);
  public static final Primitive GREATER_OR_EQUAL = comparison(">=", false, true, true);

  /** It never fails, but it reads vectors, which may change. */
  public static final Primitive EQUAL = Primitive.binary("=", Effect.ANY, new Equal());

  public static final Primitive CONS = Primitive.binary("cons", Effect.NONE, new Cons());
  public static final Primitive HEAD = Primitive.unary("hd", Effect.FAILS, new Head());
  public static final Primitive TAIL = Primitive.unary("tl", Effect.FAILS, new Tail());
  public static final Primitive IS_PAIR = Primitive.unary("cons?", Effect.NONE, new IsPair());
  public static final Primitive RAISE = Primitive.unary("simple-error", Effect.FAILS, new Raise());

  private DataPrimitives() {}

  /** Returns the error that {@link #RAISE} throws for that operand. */
  public static GuestError error(Object message) {
    if (!(message instanceof Text text)) {
      return expected("a string", message);
    }
    if (text.length() > 128) {
      Effort.spend(null, Math.min(text.length(), Clip.MESSAGE) / 128);
    }
    // A code point is one or two characters.
    return new GuestError(
        text.prefix(Clip.MESSAGE + 4),
        text.length() > Clip.MESSAGE / 2 ? new WholeMessage(text) : null);
  }

  /** Returns the error for an operand of the wrong kind. */
  public static GuestError expected(String kind, Object found) {
    return new GuestError("expected " + kind + ", found " + Notation.brief(found));
  }

  private static Primitive comparison(String name, boolean less, boolean equal, boolean greater) {
    return Primitive.binary(name, Effect.FAILS, new Comparison(less, equal, greater));
  }

  private record Add() implements Binary {
    @Override
    public Object call(Run run, Object a, Object b) {
      if (a instanceof Long x && b instanceof Long y) {
        long sum = x + y;
        if (((x ^ sum) & (y ^ sum)) >= 0) {
          return sum;
        }
      }
      return Numbers.add(run, a, b);
    }
  }

  private record Subtract() implements Binary {
    @Override
    public Object call(Run run, Object a, Object b) {
      if (a instanceof Long x && b instanceof Long y) {
        long difference = x - y;
        if (((x ^ y) & (x ^ difference)) >= 0) {
          return difference;
        }
      }
      return Numbers.subtract(run, a, b);
    }
  }

  private record Multiply() implements Binary {
    @Override
    public Object call(Run run, Object a, Object b) {
      if (a instanceof Long x && b instanceof Long y) {
        long product = x * y;
        if (Math.multiplyHigh(x, y) == product >> 63) {
          return product;
        }
      }
      return Numbers.multiply(run, a, b);
    }
  }

  private record Divide() implements Binary {
    @Override
    public Object call(Run run, Object a, Object b) {
      return Numbers.divide(run, a, b);
    }
  }

  /** A comparison, as its answer for each way that the operands can be ordered. */
  private record Comparison(boolean less, boolean equal, boolean greater) implements Binary {
    @Override
    public Object call(Run run, Object a, Object b) {
      int order =
          a instanceof Long x && b instanceof Long y
              ? Long.compare(x, y)
              : Numbers.compare(run, a, b);
      return order < 0 ? less : order == 0 ? equal : greater;
    }
  }

  private record Equal() implements Binary {
    @Override
    public Object call(Run run, Object a, Object b) {
      return Equality.equal(run, a, b);
    }
  }

  private record Cons() implements Binary {
    @Override
    public Object call(Run run, Object a, Object b) {
      return new Pair(a, b);
    }
  }

  private record Head() implements Unary {
    @Override
    public Object call(Run run, Object a) {
      if (a instanceof Pair pair) {
        return pair.head;
      }
      throw expected("a pair", a);
    }
  }

  private record Tail() implements Unary {
    @Override
    public Object call(Run run, Object a) {
      if (a instanceof Pair pair) {
        return pair.tail;
      }
      throw expected("a pair", a);
    }
  }

  private record IsPair() implements Unary {
    @Override
    public Object call(Run run, Object a) {
      return a instanceof Pair;
    }
  }

  private record Raise() implements Unary {
    @Override
    public Object call(Run run, Object a) {

      throw error(a);
    }
  }
}
