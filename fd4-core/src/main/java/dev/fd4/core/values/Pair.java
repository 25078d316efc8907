package dev.fd4.core.values;

/** An immutable cons cell. */
public final class Pair {
  public final Object head;
  public final Object tail;

  public Pair(Object head, Object tail) {
    this.head = head;
    this.tail = tail;
  }
}
