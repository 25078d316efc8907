package dev.fd4.cli.io;

/** How a command ends. */
public enum ExitCode {
  SUCCESS(0),
  /** An error in the program, or back ends that disagree. */
  ERROR(1),
  /** Wrong usage, or a file that cannot be read or written. */
  USAGE(2),
  /** A limit was passed. */
  LIMIT(3);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }
}
