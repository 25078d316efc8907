package dev.fd4.core;

/** A guest value as Java sees it. Thread-safe. */
public final class Value {
  private final Object value;
  private final Language language;

  Value(Object value, Language language) {
    this.value = value;
    this.language = language;
  }

  /**
   * Returns the value as a {@code long}.
   *
   * @throws IllegalStateException if it is not an integer of 64 bits
   */
  public long asLong() {
    if (value instanceof Long number) {
      return number;
    }
    throw new IllegalStateException("not a 64-bit integer: " + this);
  }

  /** Returns the value as its language prints it. */
  @Override
  public String toString() {
    return language.show(value);
  }
}
