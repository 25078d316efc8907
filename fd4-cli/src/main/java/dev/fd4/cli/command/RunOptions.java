package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.program.Subject;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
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
    // Compiling and printing the value are under the limits too.
    Executable all =
        run -> {
          Object value = program.compile(chosen).execute(run);
          return printValue ? program.show(value).orElse("") : "";
        };
    String text = (String) grants.evaluate(program.language(), chosen, console.out(), all);
    if (!text.isEmpty()) {
      console.out().line(text);
    }
  }
}
