package dev.fd4.cli;

import dev.fd4.cli.command.Action;
import dev.fd4.cli.command.Grammar;
import dev.fd4.cli.command.PlainGrammar;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.Output;

/** Runs a command line, and turns whatever goes wrong into a message and an exit code. */
final class Cli {
  private Cli() {}

  static int execute(Console console, String... arguments) {
    try {
      Action action = PlainGrammar.parse(arguments);
      ExitCode code = (action == null ? Grammar.parse(arguments) : action).execute(console);
      console.out().flush();
      return code.number();
    } catch (Output.Failure failure) {
      return (failure.isClosedPipe() ? ExitCode.SUCCESS : console.report(failure)).number();
    } catch (RuntimeException | Error failure) {
      return console.report(failure).number();
    }
  }
}
