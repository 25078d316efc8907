package dev.fd4.cli;

import dev.fd4.cli.command.Action;
import dev.fd4.cli.command.Grammar;
import dev.fd4.cli.command.PlainGrammar;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.Output;
import dev.fd4.kl.Shen;

/** Runs a command line, and turns whatever goes wrong into a message and an exit code. */
final class Cli {
  private Cli() {}

  static int execute(Console console, String... arguments) {
    return perform(console, new Parsing(arguments));
  }

  /** A class rather than a lambda, which takes longer to link. */
  static final class Parsing implements Action {
    private final String[] arguments;

    Parsing(String[] arguments) {
      this.arguments = arguments;
    }

    @Override
    public ExitCode execute(Console console) {
      Action action = PlainGrammar.parse(arguments);
      return (action == null ? Grammar.parse(arguments) : action).execute(console);
    }
  }

  static int perform(Console console, Action action) {
    try {
      ExitCode code = action.execute(console);
      console.out().flush();
      return code.number();
    } catch (Shen.Exit exit) {
      console.out().drain();
      return exit.status();
    } catch (Output.Failure failure) {
      return (failure.isClosedPipe() ? ExitCode.SUCCESS : console.report(failure)).number();
    } catch (RuntimeException | Error failure) {
      return console.report(failure).number();
    }
  }
}
