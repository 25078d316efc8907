package dev.fd4.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.cli.cc.CCompiler;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.Renumbered;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.core.backend.BytecodeFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compile",
    description = "Write a bytecode file, or C.",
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
          "One of ${COMPLETION-CANDIDATES}, c (default: by OUT's ending; else macchina for fd4 and"
              + " svml for the rest).")
  @Nullable String target;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write (default: FILE, ending in .bc, .svm or .c).")
  @Nullable String output;

  @Override
  public ExitCode execute(Console console) {
    if (output == null && file.name.equals(UserFiles.STANDARD)) {
      throw new UsageException("compiling standard input needs --output");
    }
    SourceProgram program = file.readSource(console);
    if (target == null
        ? output != null && UserFiles.extension(output).equals("c")
        : target.equals("c")) {
      String text =
          CCompiler.write(program.term(), program.language(), CCompiler.Target.STANDALONE);
      UserFiles.write(
          output == null ? UserFiles.withExtension(file.name, "c") : output,
          text.getBytes(UTF_8),
          file.name,
          console);
      return ExitCode.SUCCESS;
    }
    BytecodeFormat format = Renumbered.of(format(program), file.opcodes);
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
