package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands and flags in bash and zsh.",
    footer = "  source <(fd4 completion)")
final class CompletionCommand implements Action {
  @Override
  public ExitCode execute(Console console) {
    console.out().append(AutoComplete.bash("fd4", Grammar.commandLine())).freshLine();
    return ExitCode.SUCCESS;
  }
}
