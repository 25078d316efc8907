package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.cli.program.Subject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "disasm",
    description = "List the code of a source or bytecode file.",
    footer = {"  fd4 disasm gcd.bc", "  fd4 disasm --target secd gcd.fd4"})
final class DisasmCommand implements Action {
  @Mixin FileOptions file = new FileOptions();

  @Option(
      names = "--target",
      paramLabel = "NAME",
      completionCandidates = Candidates.Listings.class,
      description =
          "One of ${COMPLETION-CANDIDATES} (default: svml for simpl, secd for lam, else macchina).")
  @Nullable String target;

  @Option(names = "--no-tail-calls", description = "Compile every call as one that returns.")
  boolean noTailCalls;

  @Override
  public ExitCode execute(Console console) {
    Subject program = file.read(console);
    if (noTailCalls && program instanceof SourceProgram text) {
      text.withoutTailCalls();
    }
    console.out().append(program.listing(target)).freshLine();
    return ExitCode.SUCCESS;
  }
}
