package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;

/** What a command line asks for, once it has been parsed. */
public interface Action {
  /** Carries it out. A failure may be thrown: the caller reports it. */
  ExitCode execute(Console console);
}
