package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.cli.program.Subject;
import dev.fd4.cli.trace.Profile;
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

  @Option(
      names = {"-p", "--profile"},
      description = "Count a machine's steps, stack and closures (default machine: as for trace).")
  boolean profile;

  @Option(
      names = "--term",
      description = "Print the value as a term, a function too (default machine: cek).")
  boolean term;

  /** Runs a program to its end, and prints its value if asked to. */
  void run(Subject program, boolean printValue, Console console) {
    String usual =
        !(program instanceof SourceProgram)
            ? null
            : term ? "cek" : profile ? Catalog.usualMachine(program.language()) : null;
    Backend named = program.backend(backend == null ? usual : backend);
    Backend chosen = profile ? Catalog.machine(named) : named;
    Profile counts = new Profile();
    Grants grants = grants(console.in(), console);
    // Compiling and printing the value are under the limits too.
    Executable all =
        run -> {
          Object value =
              profile
                  ? counts.run(program.start(Catalog.machine(chosen), run))
                  : program.compile(chosen).execute(run);
          return term ? program.term(value) : printValue ? program.show(value).orElse("") : "";
        };
    String text = (String) grants.evaluate(program.language(), chosen, console.out(), all);
    if (!text.isEmpty()) {
      console.out().line(text);
    }
    if (profile) {
      console.err().print(counts);
    }
  }
}
