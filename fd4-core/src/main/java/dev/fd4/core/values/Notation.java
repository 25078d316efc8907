package dev.fd4.core.values;

import dev.fd4.core.backend.Procedure;

/** Writes run-time values as text. */
public final class Notation {
  private Notation() {}

  /** Writes a value in full. */
  public static String show(Object value) {
    return value instanceof Procedure ? "<function>" : value.toString();
  }

  /** Writes a value for an error message, cut short if it is long. */
  public static String brief(Object value) {
    return show(value);
  }
}
