package dev.fd4.kl.library;

import static dev.fd4.core.term.Primitive.Effect.ANY;
import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.unary;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Decimal;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/** The library's functions on truth values and numbers. */
final class NumberFunctions {
  static final List<Primitive> ALL =
      List.of(
          unary("not", ANY, (run, a) -> !Term.Test.TRUE.holds(a)),
          unary("boolean?", ANY, (run, a) -> a instanceof Boolean),
          unary("symbol?", ANY, (run, a) -> a instanceof Symbol),
          unary("integer?", ANY, (run, a) -> Numbers.isWhole(a)),
          binary("div", ANY, (run, a, b) -> divide(run, a, b, true)),
          binary("mod", ANY, (run, a, b) -> rest(run, a, b, true)),
          binary("quotient", ANY, (run, a, b) -> divide(run, a, b, false)),
          binary("remainder", ANY, (run, a, b) -> rest(run, a, b, false)),
          unary("even?", ANY, (run, a) -> isEven(a)),
          unary("odd?", ANY, (run, a) -> !isEven(a)),
          unary(
              "abs",
              ANY,
              (run, a) -> sign(run, a) < 0 ? DataPrimitives.SUBTRACT.apply(run, 0L, a) : a),
          binary("min", ANY, (run, a, b) -> compare(run, b, a) < 0 ? b : a),
          binary("max", ANY, (run, a, b) -> compare(run, b, a) > 0 ? b : a),
          binary("compare", ANY, (run, a, b) -> (long) Integer.signum(compare(run, a, b))),
          unary("floor", ANY, (run, a) -> round(run, a, RoundingMode.FLOOR)),
          unary("ceiling", ANY, (run, a) -> round(run, a, RoundingMode.CEILING)),
          unary("round", ANY, (run, a) -> round(run, a, RoundingMode.HALF_UP)),
          binary("round-to", ANY, NumberFunctions::roundTo),
          unary("decimal", ANY, NumberFunctions::decimal),
          unary("sqrt", ANY, (run, a) -> real(Math.sqrt(number(a).doubleValue()))),
          binary("power", ANY, NumberFunctions::power),
          unary("sum", ANY, (run, list) -> fold(run, DataPrimitives.ADD, 0L, list)),
          unary("product", ANY, (run, list) -> fold(run, DataPrimitives.MULTIPLY, 1L, list)));

  private NumberFunctions() {}

  private static Number number(Object value) {
    if (!Numbers.isNumber(value)) {
      throw DataPrimitives.expected("a number", value);
    }
    return (Number) value;
  }

  private static int sign(Run run, Object value) {
    return Integer.signum(Numbers.compare(run, number(value), 0L));
  }

  /** Orders numbers, dates, and strings or symbols by their code points. */
  private static int compare(Run run, Object a, Object b) {
    if (!(a instanceof Text || a instanceof Symbol)) {
      return Numbers.compare(run, a, b);
    }
    Text x = StringFunctions.name(run, a);
    Text y = StringFunctions.name(run, b);
    run.steps(Math.min(x.length(), y.length()) / 64);
    for (int i = 0; i < Math.min(x.length(), y.length()); i++) {
      if (x.at(i) != y.at(i)) {
        return x.at(i) - y.at(i);
      }
    }
    return x.length() - y.length();
  }

  private static boolean isEven(Object value) {
    if (!Numbers.isWhole(value)) {
      throw DataPrimitives.expected("an integer", value);
    }
    return value instanceof Long small
        ? small % 2 == 0
        : value instanceof BigInteger large
            ? !large.testBit(0)
            : !Decimal.exact(value).toBigInteger().testBit(0);
  }

  /** Gives an integer: the quotient, rounded down or else toward zero. */
  private static Object divide(Run run, Object a, Object b, boolean down) {
    if (a instanceof Long x && b instanceof Long y && y != 0 && y != -1) {
      return down ? Math.floorDiv(x, (long) y) : x / y;
    }
    number(a);
    if (sign(run, b) == 0) {
      throw new GuestError("division by zero");
    }
    if (isInteger(a) && isInteger(b)) {
      return Numbers.quotient(run, a, b, down);
    }
    run.allocate(4096);
    return Numbers.normal(
        Decimal.operand(run, a)
            .divide(Decimal.operand(run, b), 0, down ? RoundingMode.FLOOR : RoundingMode.DOWN)
            .toBigInteger());
  }

  private static boolean isInteger(Object value) {
    return value instanceof Long || value instanceof BigInteger;
  }

  private static Object rest(Run run, Object a, Object b, boolean down) {
    if (a instanceof Long x && b instanceof Long y && y != 0) {
      return down ? Math.floorMod(x, (long) y) : x % y;
    }
    return DataPrimitives.SUBTRACT.apply(
        run, a, DataPrimitives.MULTIPLY.apply(run, b, divide(run, a, b, down)));
  }

  private static Object round(Run run, Object value, RoundingMode mode) {
    return isInteger(value)
        ? value
        : Numbers.normal(Decimal.operand(run, value).setScale(0, mode).toBigInteger());
  }

  /** Keeps the kind of number, so that a decimal stays exact. */
  private static Object roundTo(Run run, Object places, Object value) {
    long scale = Numbers.whole(places);
    if (scale < 0 || scale > 100) {
      throw DataPrimitives.expected("a number of places from 0 to 100", places);
    }
    if (isInteger(value)) {
      return value;
    }
    BigDecimal rounded = Decimal.operand(run, value).setScale((int) scale, RoundingMode.HALF_UP);
    return value instanceof Double ? (Object) rounded.doubleValue() : Decimal.of(rounded);
  }

  private static Object decimal(Run run, Object value) {
    if (!(value instanceof Text text)) {
      return Decimal.of(Decimal.operand(run, value));
    }
    try {
      run.allocate(64L * Math.min(text.length(), Decimal.MAX_DIGITS));
      return Decimal.of(new BigDecimal(text.length() > Decimal.MAX_DIGITS ? "" : text.toString()));
    } catch (NumberFormatException e) {
      throw DataPrimitives.expected("the text of a decimal", value);
    }
  }

  private static Object real(double result) {
    if (!Double.isFinite(result)) {
      throw new GuestError(
          Double.isNaN(result)
              ? "the result is not a real number"
              : "overflow: the result does not fit in a double");
    }
    return result;
  }

  /** Is exact for an integer exponent, and otherwise gives a double. */
  private static Object power(Run run, Object base, Object exponent) {
    if (!(exponent instanceof Long times) || times == Long.MIN_VALUE || base instanceof Double) {
      return real(Math.pow(number(base).doubleValue(), number(exponent).doubleValue()));
    }
    Object result = 1L;
    Object square = number(base);
    for (long left = Math.abs(times); left > 0; left >>= 1) {
      run.step();
      result = left % 2 == 1 ? DataPrimitives.MULTIPLY.apply(run, result, square) : result;
      square = left > 1 ? DataPrimitives.MULTIPLY.apply(run, square, square) : square;
    }
    return times < 0 ? DataPrimitives.DIVIDE.apply(run, 1L, result) : result;
  }

  private static Object fold(Run run, Primitive operation, Object start, Object list) {
    Object total = start;
    for (Object element : ListFunctions.elements(run, list)) {
      run.step();
      total = operation.apply(run, total, element);
    }
    return total;
  }
}
