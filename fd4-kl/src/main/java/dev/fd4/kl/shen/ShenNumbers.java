package dev.fd4.kl.shen;

import static dev.fd4.core.values.DataPrimitives.ADD;
import static dev.fd4.core.values.DataPrimitives.DIVIDE;
import static dev.fd4.core.values.DataPrimitives.MULTIPLY;
import static dev.fd4.core.values.DataPrimitives.SUBTRACT;

import dev.fd4.core.backend.Run;
import dev.fd4.core.values.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads a number with the kernel's own arithmetic, so that it is rounded in the same way. */
final class ShenNumbers {
  private ShenNumbers() {}

  /** Returns null, having read nothing, if no number comes next. */
  static @Nullable Object read(Run run, Characters in) {
    Object start = in.rest();
    boolean negative = signs(in);
    String whole = in.digits();
    Object point = in.rest();
    String fraction = in.accept('.') ? in.digits() : "";
    if (fraction.isEmpty()) {
      in.reset(whole.isEmpty() ? start : point);
      if (whole.isEmpty()) {
        return null;
      }
    }
    Object value = whole.isEmpty() ? (Object) 0L : Numbers.integer(false, whole);
    if (!fraction.isEmpty()) {
      value = ADD.apply(run, value, fraction(run, fraction));
    }
    value = scale(run, in, value);
    return negative ? SUBTRACT.apply(run, 0L, value) : value;
  }

  private static boolean signs(Characters in) {
    boolean negative = false;
    while (in.peek() == '-' || in.peek() == '+') {
      negative ^= in.next() == '-';
    }
    return negative;
  }

  private static Object fraction(Run run, String digits) {
    run.allocate(4L * digits.length());
    Object[] terms = new Object[digits.length()];
    Object unit = 1L;
    for (int i = 0; i < terms.length; i++) {
      run.step();
      unit = DIVIDE.apply(run, unit, 10L);
      terms[i] = MULTIPLY.apply(run, unit, (long) digits.charAt(i) - '0');
    }
    Object sum = 0L;
    for (int i = terms.length - 1; i >= 0; i--) {
      run.step();
      sum = ADD.apply(run, terms[i], sum);
    }
    return sum;
  }

  private static Object scale(Run run, Characters in, Object value) {
    Object start = in.rest();
    if (!in.accept('e')) {
      return value;
    }
    boolean negative = signs(in);
    String digits = in.digits();
    if (digits.isEmpty()) {
      in.reset(start);
      return value;
    }
    if (digits.length() > 6) {
      throw new Characters.Unusual();
    }
    Object power = 1L;
    for (int i = Integer.parseInt(digits); i > 0; i--) {
      run.step();
      power = (negative ? DIVIDE : MULTIPLY).apply(run, power, 10L);
    }
    return MULTIPLY.apply(run, value, power);
  }
}
