package dev.fd4.core.values;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * KLambda's numbers: a {@link Long}, a {@link BigInteger} where that will not do, a {@link Double}
 * or a {@link Decimal}. Integers are exact; a decimal among the operands makes the result a
 * decimal, and otherwise a double makes it a double. These are the general cases, to which {@link
 * DataPrimitives} adds the fast paths.
 */
public final class Numbers {
  private static final int EXACT_DOUBLE_BITS = 53;

  private Numbers() {}

  /** Returns whether {@code value} is a number. */
  public static boolean isNumber(Object value) {
    return value instanceof Long
        || value instanceof Double
        || value instanceof BigInteger
        || value instanceof Decimal;
  }

  /** Returns whether {@code value} is a number with no fraction. */
  public static boolean isWhole(Object value) {
    if (value instanceof Decimal decimal) {
      return decimal.value.setScale(0, RoundingMode.DOWN).compareTo(decimal.value) == 0;
    }
    return value instanceof Double real ? real == Math.rint(real) : isNumber(value);
  }

  /** Returns the one form that an integer has as a guest value. */
  public static Object normal(BigInteger value) {
    return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
  }

  /** Reads an integer from decimal digits. */
  public static Object integer(boolean negative, String digits) {
    if (digits.length() < 19) {
      return negative ? -Long.parseLong(digits) : Long.parseLong(digits);
    }
    BigInteger magnitude = BigIntegers.parse(digits);
    return normal(negative ? magnitude.negate() : magnitude);
  }

  static Object add(Run run, Object a, Object b) {
    if (a instanceof Double x && b instanceof Double y) {
      return finite(x + y);
    }
    if (isDecimal(a, b)) {
      return Decimal.of(Decimal.operand(run, a).add(Decimal.operand(run, b)));
    }
    if (isInexact(a, b)) {
      return finite(real(a) + real(b));
    }
    BigIntegers.reserve(run, Math.max(big(a).bitLength(), big(b).bitLength()));
    return normal(big(a).add(big(b)));
  }

  static Object subtract(Run run, Object a, Object b) {
    if (a instanceof Double x && b instanceof Double y) {
      return finite(x - y);
    }
    if (isDecimal(a, b)) {
      return Decimal.of(Decimal.operand(run, a).subtract(Decimal.operand(run, b)));
    }
    if (isInexact(a, b)) {
      return finite(real(a) - real(b));
    }
    BigIntegers.reserve(run, Math.max(big(a).bitLength(), big(b).bitLength()));
    return normal(big(a).subtract(big(b)));
  }

  static Object multiply(Run run, Object a, Object b) {
    if (a instanceof Double x && b instanceof Double y) {
      return finite(x * y);
    }
    if (isDecimal(a, b)) {
      return Decimal.of(Decimal.operand(run, a).multiply(Decimal.operand(run, b)));
    }
    if (isInexact(a, b)) {
      return finite(real(a) * real(b));
    }
    BigIntegers.reserve(run, (long) big(a).bitLength() + big(b).bitLength());
    return normal(BigIntegers.multiply(run, big(a), big(b)));
  }

  /** Gives an integer where integers divide exactly, and otherwise a double. */
  static Object divide(Run run, Object a, Object b) {
    if (a instanceof Double x && b instanceof Double y && y != 0) {
      return finite(x / y);
    }
    return divideAny(run, a, b);
  }

  private static Object divideAny(Run run, Object a, Object b) {
    if (isDecimal(a, b)) {
      BigDecimal divisor = Decimal.operand(run, b);
      if (divisor.signum() == 0) {
        throw new GuestError("division by zero");
      }
      run.allocate(2048);
      return Decimal.of(Decimal.operand(run, a).divide(divisor, MathContext.DECIMAL128));
    }
    boolean inexact = isInexact(a, b);
    if (real(b) == 0) {
      throw new GuestError("division by zero");
    }
    if (inexact) {
      return finite(real(a) / real(b));
    }
    if (a instanceof Long x && b instanceof Long y && isExactDouble(x) && isExactDouble(y)) {
      return x % y == 0 ? (Object) (x / y) : (Object) (real(x) / real(y));
    }
    run.steps(2);
    BigInteger dividend = big(a).abs();
    BigInteger divisor = big(b).abs();
    int sign = big(a).signum() * big(b).signum();
    BigIntegers.reserve(run, dividend.bitLength());
    BigIntegers.Division exact = BigIntegers.divide(run, dividend, divisor);
    if (exact.remainder().signum() == 0) {
      return normal(sign < 0 ? exact.quotient().negate() : exact.quotient());
    }
    BigIntegers.reserve(run, divisor.bitLength());
    // Scaled to 64 bits first, since the operands may be too large for doubles when it is not.
    int scale = dividend.bitLength() - divisor.bitLength() - Long.SIZE;
    BigInteger scaled = BigIntegers.divide(run, dividend.shiftRight(scale), divisor).quotient();
    return finite(sign * Math.scalb(scaled.setBit(0).doubleValue(), scale));
  }

  /** Divides integers, of which the second is not zero, rounding down or else toward zero. */
  public static Object quotient(Run run, Object a, Object b, boolean down) {
    BigIntegers.reserve(run, big(a).bitLength());
    BigIntegers.Division whole = BigIntegers.divide(run, big(a).abs(), big(b).abs());
    if (big(a).signum() * big(b).signum() >= 0) {
      return normal(whole.quotient());
    }
    return normal(
        down && whole.remainder().signum() != 0
            ? whole.quotient().not()
            : whole.quotient().negate());
  }

  /** Compares two numbers by their exact values, or two dates. */
  public static int compare(Run run, Object a, Object b) {
    if (a instanceof Double x && b instanceof Double y) {
      return x < y ? -1 : x > y ? 1 : 0;
    }
    if (a instanceof Datum datum) {
      return Datum.compare(datum, b);
    }
    if (isDecimal(a, b)) {
      return Decimal.compare(run, a, b);
    }
    if (!isInexact(a, b)) {
      run.steps(Math.min(big(a).bitLength(), big(b).bitLength()) >> 12);
      return big(a).compareTo(big(b));
    }
    // Adding zero turns -0.0 into 0.0.
    int order = Double.compare(real(a) + 0.0, real(b) + 0.0);
    if (order != 0) {
      return order;
    }
    if (Double.isInfinite(real(a))) {
      return (int) Math.signum(a instanceof Double ? real(a) : -real(a));
    }
    run.steps(4);
    return exact(a).compareTo(exact(b));
  }

  /**
   * Returns a guest's index into something of that size. A double with no fraction will do.
   *
   * @throws GuestError if it is out of range
   */
  public static int index(Object index, int size, String container) {
    long whole = whole(index);
    if (whole < 0 || whole >= size) {
      throw new GuestError(
          "index " + Notation.brief(index) + " is outside a " + container + " of length " + size);
    }
    return (int) whole;
  }

  /**
   * Returns the {@code long} nearest to a number with no fraction.
   *
   * @throws GuestError for any other value
   */
  public static long whole(Object value) {
    if (value instanceof Long number) {
      return number;
    }
    if (isWhole(value)) {
      return (long) real(value);
    }
    throw DataPrimitives.expected("an integer", value);
  }

  /** Writes a number so that the reader gives it back. */
  public static String show(@Nullable Run run, Object number) {
    if (number instanceof BigInteger big) {
      return BigIntegers.decimal(run, big);
    }
    String text = number.toString();
    if (text.indexOf('E') < 0) {
      return text;
    }
    double size = Math.abs(real(number));
    if (size < 1e-3 || size >= 1e15) {
      return text.replace('E', 'e');
    }
    BigDecimal digits = new BigDecimal(text).stripTrailingZeros();
    return digits.setScale(Math.max(1, digits.scale())).toPlainString();
  }

  private static boolean isDecimal(Object a, Object b) {
    return a instanceof Decimal || b instanceof Decimal;
  }

  private static boolean isInexact(Object a, Object b) {
    if (!isNumber(a) || !isNumber(b)) {
      throw DataPrimitives.expected("a number", isNumber(a) ? b : a);
    }
    return a instanceof Double || b instanceof Double;
  }

  private static boolean isExactDouble(long value) {
    return value > -(1L << EXACT_DOUBLE_BITS) && value < 1L << EXACT_DOUBLE_BITS;
  }

  private static Object finite(double result) {
    if (!Double.isFinite(result)) {
      throw new GuestError("overflow: the result does not fit in a double");
    }
    return result;
  }

  private static double real(Object number) {
    return ((Number) number).doubleValue();
  }

  private static BigInteger big(Object integer) {
    return integer instanceof Long small ? BigInteger.valueOf(small) : (BigInteger) integer;
  }

  private static BigDecimal exact(Object number) {
    return number instanceof Double real ? new BigDecimal(real) : new BigDecimal(big(number));
  }
}
