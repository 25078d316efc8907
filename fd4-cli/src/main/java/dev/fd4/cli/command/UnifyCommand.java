package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Equations;
import dev.fd4.core.Source;
import dev.fd4.core.inference.Derivation;
import dev.fd4.core.types.Equation;
import dev.fd4.core.types.Substitution;
import dev.fd4.core.types.Unifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "unify",
    description =
        "Unify equations between types, step by step, and exit 1 if they have no solution.",
    footer = {
      "  fd4 unify '?1 -> Bool = ?2' '?2 = List ?3 -> ?3'",
      "  fd4 unify '{?1 ≟ ?2 → ?2, ?2 ≟ ?1 → ?1}'"
    })
final class UnifyCommand implements Action {
  @Parameters(
      paramLabel = "EQUATIONS",
      arity = "1..*",
      description = "Equations with commas between them, or - for standard input.")
  List<String> texts = new ArrayList<>();

  @Override
  public ExitCode execute(Console console) {
    List<Equation> equations = new ArrayList<>();
    for (String text : texts) {
      equations.addAll(
          Equations.read(
              text.equals(UserFiles.STANDARD)
                  ? UserFiles.source(text, console)
                  : Source.of("<equations>", text)));
    }
    if (!equations.isEmpty()) {
      Derivation.steps(Unifier.steps(equations)).forEach(line -> console.out().line(line.strip()));
    }
    Optional<Substitution> unifier = Unifier.unify(equations);
    console
        .out()
        .line(
            unifier
                .map(found -> "The most general unifier is " + found)
                .orElse("There is no unifier."));
    return unifier.isPresent() ? ExitCode.SUCCESS : ExitCode.ERROR;
  }
}
