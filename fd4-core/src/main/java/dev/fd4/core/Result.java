package dev.fd4.core;

/** What a run gave. Immutable and thread-safe. */
public final class Result {
  private final Value value;
  private final String output;

  Result(Value value, String output) {
    this.value = value;
    this.output = output;
  }

  /** Returns the program's value: that of its last declaration or form. */
  public Value value() {
    return value;
  }

  /** Returns what the program printed, or nothing if its output was sent elsewhere. */
  public String output() {
    return output;
  }
}
