package dev.fd4.core.values;

import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.UUID;

/**
 * A date, a time, a duration or a UUID that a guest may compare and write. Their classes are the
 * JDK's own, so that runs none of the host's code.
 */
public record Datum(Object value) {
  /** Returns whether an object is of such a class. */
  public static boolean suits(Object object) {
    return object instanceof UUID
        || (object.getClass().getPackageName().equals("java.time")
            && (object instanceof TemporalAccessor
                || object instanceof TemporalAmount
                || object instanceof ZoneId));
  }

  /** Orders two values of one class. */
  @SuppressWarnings("unchecked") // Each of these classes is comparable with itself, if at all.
  static int compare(Datum a, Object b) {
    if (!(a.value instanceof Comparable<?> comparable)) {
      throw DataPrimitives.expected("a value that has an order", a);
    }
    if (!(b instanceof Datum other) || other.value.getClass() != a.value.getClass()) {
      throw DataPrimitives.expected("another " + a.value.getClass().getSimpleName(), b);
    }
    return ((Comparable<Object>) comparable).compareTo(other.value);
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
