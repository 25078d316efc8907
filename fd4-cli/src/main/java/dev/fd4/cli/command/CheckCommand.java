package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlBuilder;
import dev.fd4.secd.LambdaBool;
import dev.fd4.secd.lam.LambdaBoolLanguage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Print a program's types without running it.",
    footer = {"  fd4 check gcd.fd4", "  fd4 check --explain compose.lam"})
final class CheckCommand implements Action {
  @Mixin FileOptions file = new FileOptions();

  @Option(
      names = "--explain",
      description = "For lam: print each subterm's judgement, and how the equations unify.")
  boolean explain;

  @Option(
      names = "--allow-undefined",
      description = "For kl: accept calls of functions that the file does not define.")
  boolean allowUndefined;

  @Override
  public ExitCode execute(Console console) {
    SourceProgram program = file.readSource(console);
    if (explain) {
      if (!program.language().name().equals("lam")) {
        throw new UsageException("--explain is for lam, not " + program.language().name());
      }
      new LambdaBoolLanguage().judgements(program.source()).forEach(console.out()::line);
      LambdaBool.explain(program.source()).forEach(console.out()::line);
    }
    if (Catalog.isKlambda(program.language())) {
      KlBuilder checker = Kl.builder().library().allowData();
      for (String warning :
          (allowUndefined ? checker.allowUndefined() : checker).check(program.source())) {
        console.err().print(warning + "\n");
      }
    }
    program.language().check(program.source()).forEach(console.out()::line);
    return ExitCode.SUCCESS;
  }
}
