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
      description =
          "One of ${COMPLETION-CANDIDATES}; or macchina, svml or secd for machine code (default: by FILE's ending).")
  @Nullable String language;

  @Parameters(paramLabel = "FILE", description = "The program, or - for standard input.")
  String name = "";

  @Option(names = "--strict", description = "For fd4: take only what the course's compiler takes.")
  boolean strict;

  @Option(
      names = "--opcodes",
      paramLabel = "TABLE",
      description = "How a .bc file numbers instructions, such as JUMP=8,CJUMP=15.")
  @Nullable String opcodes;

  Subject read(Console console) {
    Subject program = Subject.read(name, language, opcodes, console);
    return program instanceof SourceProgram text ? checked(text) : program;
  }

  SourceProgram readSource(Console console) {
    return checked(SourceProgram.read(name, language, console));
  }

  private SourceProgram checked(SourceProgram program) {
    if (strict) {
      program.checkStrictly();
    }
    return program;
  }
}
