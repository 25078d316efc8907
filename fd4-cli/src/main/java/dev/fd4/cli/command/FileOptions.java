package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.cli.program.Subject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file that a command works on. */
final class FileOptions {
  @Option(
      names = "--lang",
      paramLabel = "LANG",
      completionCandidates = Candidates.Languages.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: by FILE's ending).")
  @Nullable String language;

  @Parameters(paramLabel = "FILE", description = "The program, or - for standard input.")
  String name = "";

  Subject read(Console console) {
    return Subject.read(name, language, console);
  }

  SourceProgram readSource(Console console) {
    return SourceProgram.read(name, language, console);
  }
}
