package dev.fd4.core.values;

import dev.fd4.core.backend.Run;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operations on large integers that take more than linear time. {@link BigInteger} cannot be
 * stopped once it has begun, so each is split into pieces of about a millisecond, and the limits
 * are checked between pieces.
 */
final class BigIntegers {
  private static final int PIECE_BITS = 1 << 16;
  private static final int PIECE_DIGITS = 1 << 11;

  /** Time runs out long before the heap does, so an integer may take only a small part of it. */
  private static final long MAX_BITS = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 32);

  private BigIntegers() {}

  record Division(BigInteger quotient, BigInteger remainder) {}

  /** Charges for a result of so many bits. */
  static void reserve(@Nullable Run run, long bits) {
    if (bits > MAX_BITS) {
      throw Effort.tooLarge("an integer has at most " + MAX_BITS + " bits in this heap");
    }
    Effort.allocate(run, 64 + bits / 8);
  }

  /** Multiplies by Karatsuba's method. */
  static BigInteger multiply(@Nullable Run run, BigInteger a, BigInteger b) {
    int longer = Math.max(a.bitLength(), b.bitLength());
    int shorter = Math.min(a.bitLength(), b.bitLength());
    if ((long) longer * shorter <= (long) PIECE_BITS * PIECE_BITS) {
      spend(run, longer, shorter);
      return a.multiply(b);
    }
    Effort.allocate(run, longer / 2); // The halves and their sums.
    int half = longer / 2;
    BigInteger aHigh = a.shiftRight(half);
    BigInteger bHigh = b.shiftRight(half);
    BigInteger aLow = a.subtract(aHigh.shiftLeft(half));
    BigInteger bLow = b.subtract(bHigh.shiftLeft(half));
    BigInteger high = multiply(run, aHigh, bHigh);
    BigInteger low = multiply(run, aLow, bLow);
    BigInteger both = multiply(run, aHigh.add(aLow), bHigh.add(bLow));
    Effort.allocate(run, longer); // The partial results.
    return high.shiftLeft(half).add(both.subtract(high).subtract(low)).shiftLeft(half).add(low);
  }

  /** Divides a natural number by a positive one, half of the quotient at a time. */
  static Division divide(@Nullable Run run, BigInteger a, BigInteger b) {
    int quotientBits = Math.max(0, a.bitLength() - b.bitLength());
    if (a.bitLength() <= PIECE_BITS || quotientBits <= Long.SIZE) {
      spend(run, a.bitLength(), quotientBits);
      BigInteger[] both = a.divideAndRemainder(b);
      return new Division(both[0], both[1]);
    }
    Effort.allocate(run, a.bitLength() / 2); // The parts, and the partial results.
    int spare = b.bitLength() - quotientBits - Long.SIZE;
    if (spare > 0) {
      // The leading bits give a quotient that is right, or too large by one.
      BigInteger quotient = divide(run, a.shiftRight(spare), b.shiftRight(spare)).quotient;
      BigInteger remainder = a.subtract(multiply(run, quotient, b));
      return remainder.signum() < 0
          ? new Division(quotient.subtract(BigInteger.ONE), remainder.add(b))
          : new Division(quotient, remainder);
    }
    int half = quotientBits / 2;
    BigInteger aHigh = a.shiftRight(half);
    BigInteger aLow = a.subtract(aHigh.shiftLeft(half));
    Division high = divide(run, aHigh, b);
    Division low = divide(run, high.remainder.shiftLeft(half).add(aLow), b);
    return new Division(high.quotient.shiftLeft(half).add(low.quotient), low.remainder);
  }

  /** Writes an integer in decimal. */
  static String decimal(@Nullable Run run, BigInteger value) {
    if (value.bitLength() <= 3 * PIECE_DIGITS) {
      spend(run, value.bitLength(), value.bitLength());
      return value.toString();
    }
    List<BigInteger> powers = powersOfTen(run, value.bitLength() / 3);
    Effort.allocate(run, 2L * value.bitLength());
    StringBuilder digits = new StringBuilder(PIECE_DIGITS << powers.size());
    appendDigits(run, value.abs(), powers, powers.size() - 1, digits);
    int first = 0;
    while (digits.charAt(first) == '0') {
      first++;
    }
    return (value.signum() < 0 ? "-" : "") + digits.substring(first);
  }

  private static void appendDigits(
      @Nullable Run run, BigInteger value, List<BigInteger> powers, int level, StringBuilder out) {
    if (level < 0) {
      spend(run, value.bitLength(), value.bitLength());
      String digits = value.toString();
      out.append("0".repeat(PIECE_DIGITS - digits.length())).append(digits);
    } else {
      Division halves = divide(run, value, powers.get(level));
      appendDigits(run, halves.quotient, powers, level - 1, out);
      appendDigits(run, halves.remainder, powers, level - 1, out);
    }
  }

  /** Reads decimal digits. */
  static BigInteger parse(String digits) {
    reserve(null, digits.length() * 10L / 3);
    List<BigInteger> powers = powersOfTen(null, digits.length());
    return parse(digits, powers, powers.size() - 1);
  }

  private static BigInteger parse(String digits, List<BigInteger> powers, int level) {
    Effort.allocate(null, digits.length());
    if (level < 0) {
      spend(null, 4L * digits.length(), 4L * digits.length());
      return new BigInteger(digits);
    }
    int split = digits.length() - (PIECE_DIGITS << level);
    if (split <= 0) {
      return parse(digits, powers, level - 1);
    }
    BigInteger high = parse(digits.substring(0, split), powers, level - 1);
    return multiply(null, high, powers.get(level))
        .add(parse(digits.substring(split), powers, level - 1));
  }

  /** Returns the powers of ten that halve so many digits again and again, the least first. */
  private static List<BigInteger> powersOfTen(@Nullable Run run, int digits) {
    List<BigInteger> powers = new ArrayList<>();
    for (int level = 0; (long) PIECE_DIGITS << level < digits; level++) {
      powers.add(
          level == 0
              ? BigInteger.TEN.pow(PIECE_DIGITS)
              : multiply(run, powers.get(level - 1), powers.get(level - 1)));
    }
    return powers;
  }

  private static void spend(@Nullable Run run, long bits, long otherBits) {
    Effort.allocate(run, bits / 2);
    Effort.spend(run, (bits * (otherBits + 64)) >> 15);
  }
}
