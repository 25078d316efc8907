package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.core.backend.BytecodeFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compile",
    description = "Write a bytecode file.",
    footer = {
      "  fd4 compile gcd.fd4",
      "  fd4 compile --target svml --output out.svm factorial.spl"
    })
final class CompileCommand implements Action {
  @Mixin FileOptions file = new FileOptions();

  @Option(
      names = "--target",
      paramLabel = "NAME",
      completionCandidates = Candidates.Formats.class,
      description =
          "One of ${COMPLETION-CANDIDATES} (default: by OUT's ending; else macchina for fd4 and"
              + " svml for the rest).")
  @Nullable String target;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write (default: FILE, ending in .bc or .svm).")
  @Nullable String output;

  @Override
  public ExitCode execute(Console console) {
    if (output == null && file.name.equals(UserFiles.STANDARD)) {
      throw new UsageException("compiling standard input needs --output");
    }
    SourceProgram program = file.readSource(console);
    BytecodeFormat format = format(program);
    String name =
        output == null ? UserFiles.withExtension(file.name, format.extensions().get(0)) : output;
    UserFiles.write(name, format.write(program.term(), program.language()), file.name, console);
    return ExitCode.SUCCESS;
  }

  private BytecodeFormat format(SourceProgram program) {
    if (target != null) {
      return Catalog.format(target);
    }
    BytecodeFormat named = output == null ? null : Catalog.formatOf(UserFiles.extension(output));
    return named != null
        ? named
        : Catalog.format(program.language().name().equals("fd4") ? "macchina" : "svml");
  }
}
