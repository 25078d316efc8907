package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.program.Subject;
import dev.fd4.core.backend.Backend;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where and how a program runs. */
final class RunOptions extends GrantOptions {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      completionCandidates = Candidates.Backends.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: auto).")
  @Nullable String backend;

  /** Runs a program to its end, and prints its value if asked to. */
  void run(Subject program, boolean printValue, Console console) {
    Backend chosen = program.backend(backend);
    Grants grants = grants(console.in(), console);
    Object value =
        grants.evaluate(program.language(), chosen, console.out(), program.compile(chosen));
    Optional<String> text = printValue ? program.show(value) : Optional.empty();
    if (text.isPresent()) {
      console.out().line(text.get());
    }
  }
}
