package dev.fd4.cli.command;

import dev.fd4.cli.compare.Comparison;
import dev.fd4.cli.compare.Outcome;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.RewindableInput;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import java.io.Writer;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "compare",
    description = {
      "Run a program on every back end, and exit 1 if they disagree.",
      "Each has 10 seconds unless --timeout says otherwise. One that passes a limit neither agrees"
          + " nor disagrees."
    },
    footer = "  fd4 compare gcd.fd4")
final class CompareCommand implements Action {
  private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(10);

  @Mixin FileOptions file = new FileOptions();
  @Mixin GrantOptions options = new GrantOptions();

  @Override
  public ExitCode execute(Console console) {
    Limits given = options.limits();
    Limits limits = options.timeout == null ? given.withTimeout(USUAL_TIMEOUT) : given;
    SourceProgram program = file.readSource(console);
    program.term(); // An ill-formed program is an error, not something to agree on.
    RewindableInput in = new RewindableInput(console.in());
    Grants grants = new Grants(limits, in, Writer.nullWriter(), options.classes, options.packages);
    Comparison comparison = new Comparison(Backend.all(), console);
    for (Backend backend : Backend.all()) {
      comparison.add(Outcome.of(program, backend, grants));
      in.rewind();
    }
    return comparison.conclude();
  }
}
