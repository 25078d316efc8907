package dev.fd4.core.values;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BigDecimal} as a guest's number. It is wrapped because a bare one is opaque to a guest
 * that may not read the host's data. Its size is bounded, so each operation is brief. Immutable.
 */
public final class Decimal extends Number {
  /** The most digits, and the furthest that the point may lie from them. */
  public static final int MAX_DIGITS = 2000;

  private static final int MAX_BITS = MAX_DIGITS * 10 / 3;

  public final BigDecimal value;

  private Decimal(BigDecimal value) {
    this.value = value;
  }

  /**
   * Returns a decimal as a guest's number.
   *
   * @throws GuestError if it is too large
   */
  public static Decimal of(BigDecimal value) {
    if (value.scale() > MAX_DIGITS
        || value.scale() < -MAX_DIGITS
        || value.precision() > MAX_DIGITS) {
      throw overflow();
    }
    // A subclass could answer anything.
    return new Decimal(
        value.getClass() == BigDecimal.class ? value : new BigDecimal(value.toString()));
  }

  /** Returns any guest's number as a decimal. A double is the decimal that it is written as. */
  public static BigDecimal exact(Object number) {
    if (number instanceof Decimal decimal) {
      return decimal.value;
    } else if (number instanceof Long integer) {
      return BigDecimal.valueOf(integer);
    } else if (number instanceof Double real) {
      return BigDecimal.valueOf(real);
    } else if (!(number instanceof BigInteger integer)) {
      throw DataPrimitives.expected("a number", number);
    } else if (integer.bitLength() > MAX_BITS) {
      throw overflow();
    } else {
      return new BigDecimal(integer);
    }
  }

  /** Returns a number as an operand of decimal arithmetic, having charged for the operation. */
  public static BigDecimal operand(Run run, Object number) {
    BigDecimal value = exact(number);
    int digits = value.precision() + Math.abs(value.scale());
    if (digits > 64) {
      run.allocate(32L * digits);
    }
    return value;
  }

  /** Compares two numbers, of which one at least is a decimal. */
  static int compare(Run run, Object a, Object b) {
    if (a instanceof BigInteger huge && huge.bitLength() > 2 * MAX_BITS) {
      return huge.signum();
    }
    if (b instanceof BigInteger) {
      return -compare(run, b, a);
    }
    run.steps(a instanceof BigInteger large ? large.bitLength() >> 6 : 0);
    return (a instanceof BigInteger integer ? new BigDecimal(integer) : operand(run, a))
        .compareTo(operand(run, b));
  }

  private static GuestError overflow() {
    return new GuestError("overflow: a decimal has at most " + MAX_DIGITS + " digits");
  }

  @Override
  public int intValue() {
    return value.intValue();
  }

  @Override
  public long longValue() {
    return value.longValue();
  }

  @Override
  public float floatValue() {
    return value.floatValue();
  }

  @Override
  public double doubleValue() {
    return value.doubleValue();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Decimal that && value.compareTo(that.value) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(doubleValue());
  }

  @Override
  public String toString() {
    return value.toPlainString();
  }
}
