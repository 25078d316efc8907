package dev.fd4.cli;

import dev.fd4.cli.command.Action;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.Utf8Arguments;

/** The entry point of the {@code fd4} command. Nothing in this module is a Java API. */
public final class Main extends Thread {
  /** The {@code jvm} back end keeps guest frames on the Java stack for as long as it has room. */
  private static final long STACK_BYTES = 64L << 20;

  private final Action action;

  private Main(Action action) {
    super(null, null, "fd4", STACK_BYTES);
    this.action = action;
  }

  /** Runs one command and exits with its code. */
  public static void main(String[] arguments) {
    start(new Cli.Parsing(Utf8Arguments.of(arguments)));
  }

  /** Carries out an action on a thread with a large stack, and exits with its code. */
  public static void start(Action action) {
    new Main(action).start();
  }

  @Override
  public void run() {
    System.exit(Cli.perform(Console.system(), action));
  }
}
