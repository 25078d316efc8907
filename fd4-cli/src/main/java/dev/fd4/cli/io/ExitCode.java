package dev.fd4.cli.io;

/** How a command ends. A Shen program may choose any number. */
public record ExitCode(int number) {
  public static final ExitCode SUCCESS = new ExitCode(0);

  /** An error in the program, or back ends that disagree. */
  public static final ExitCode ERROR = new ExitCode(1);

  /** Wrong usage, or a file that cannot be read or written. */
  public static final ExitCode USAGE = new ExitCode(2);

  /** A limit was passed. */
  public static final ExitCode LIMIT = new ExitCode(3);
}
