package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.program.BytecodeProgram;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.core.Source;
import dev.fd4.core.machines.stepping.CodeMachine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    description = "Run the given text and print its value.",
    footer = {"  fd4 eval '(fun x -> x + 1) 41'", "  fd4 eval --lang kl '(cons 1 (cons 2 ()))'"})
final class EvalCommand implements Action {
  @Option(
      names = "--lang",
      paramLabel = "LANG",
      completionCandidates = Candidates.Languages.class,
      description =
          "One of ${COMPLETION-CANDIDATES} ; or macchina, svml or secd for machine code (default: fd4).")
  String language = "fd4";

  @Parameters(paramLabel = "TEXT", description = "The program.")
  String text = "";

  @Mixin RunOptions options = new RunOptions();

  @Override
  public ExitCode execute(Console console) {
    if (Catalog.isShen(language, "")) {
      return ShenCommand.of(new ShenCommand.Work(false, text), options, true).execute(console);
    }
    Source source = Source.of("<eval>", text);
    CodeMachine machine = BytecodeProgram.machineFor(language);
    options.run(
        machine == null
            ? new SourceProgram(Catalog.language(language), source)
            : new BytecodeProgram(source.name(), machine.assemble(source)),
        true,
        console);
    return ExitCode.SUCCESS;
  }
}
