package dev.fd4.core.types;

/**
 * A demand that two types be made equal. Immutable and thread-safe.
 *
 * @param left one type
 * @param right the other
 */
public record Equation(Type left, Type right) {
  @Override
  public String toString() {
    return left + " = " + right;
  }
}
