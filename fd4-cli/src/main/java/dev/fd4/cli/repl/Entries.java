package dev.fd4.cli.repl;

import dev.fd4.cli.io.Console;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Where a REPL's entries come from. */
public interface Entries extends AutoCloseable {
  static Entries open(Console console) {
    return console.isTerminal(Console.Stream.IN) && console.isTerminal(Console.Stream.OUT)
        ? new TerminalEntries(console)
        : new PipedEntries(console.in());
  }

  /** Returns the next entry, which may have several lines, or null at the end of the input. */
  @Nullable String next(Evaluator evaluator);

  /** Returns whether a person types them. */
  boolean isTyped();

  /** Returns the standard input of programs, which takes turns with the entries. */
  InputStream programInput();

  @Override
  default void close() {}
}
