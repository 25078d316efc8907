package dev.fd4.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.cli.cc.CCompiler;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.BytecodeProgram;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.Renumbered;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.core.Language;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.fd4.Fd4Language;
import dev.fd4.core.term.Optimizer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fd4} without a command: the flags of the Compiladores course's own compiler. */
@Command(
    name = "fd4",
    customSynopsis = {"fd4 COMMAND [OPTIONS] ...", "       fd4 MODE [--optimize] FILE..."},
    description =
        "Runs FD4, KLambda and Shen, simPL and the typed lambda calculus on ten back ends.",
    optionListHeading = "%nModes and options, as in the Compiladores course:%n",
    commandListHeading = "%nCommands ('fd4 COMMAND --help' tells more):%n",
    footer = {
      "  fd4 run gcd.fd4",
      "  fd4 eval --lang simpl '(fun x -> x * x end 7)'",
      "  fd4 trace --backend cek --html gcd.html gcd.fd4",
      "  fd4 repl --lang kl",
      "  fd4 --bytecompile gcd.fd4 && fd4 --runVM gcd.bc",
      "",
      "Exit codes: 0 success; 1 an error in the program; 2 wrong usage or an",
      "unreadable file; 3 a limit was passed."
    })
final class CourseCommand implements Action {
  @Option(
      names = {"-e", "--eval"},
      description = "Run the files.")
  boolean eval;

  @Option(names = "--cek", description = "Run them on the CEK machine.")
  boolean cek;

  @Option(
      names = {"-t", "--typecheck"},
      description = "Print the declarations with their types.")
  boolean typecheck;

  @Option(
      names = {"-m", "--bytecompile"},
      description = "Compile each x.fd4 to x.bc.")
  boolean bytecompile;

  @Option(names = "--bc32", description = "With --bytecompile: name it x.bc32.")
  boolean bc32;

  @Option(
      names = {"-r", "--runVM"},
      description = "Run bytecode files on the Macchina.")
  boolean runVm;

  @Option(
      names = {"-i", "--interactive"},
      description = "Load the files into a REPL (the default).")
  boolean interactive;

  @Option(
      names = {"-k", "--interactiveCEK"},
      description = "The same, on the CEK machine.")
  boolean interactiveCek;

  @Option(
      names = {"-o", "--optimize"},
      description = "Optimize each program first.")
  boolean optimize;

  @Option(
      names = {"-c", "--cc"},
      description = "Compile each x.fd4 to x.c, for the course's runtime.c.")
  boolean cc;

  @Option(names = "--strict", description = "Take only what the course's compiler takes.")
  boolean strict;

  @Option(
      names = "--opcodes",
      paramLabel = "TABLE",
      description = "How your machine numbers instructions, such as JUMP=8,CJUMP=15.")
  @Nullable String opcodes;

  @Parameters(paramLabel = "FILE", hidden = true)
  List<String> files = new ArrayList<>();

  @Mixin RunOptions options = new RunOptions();

  @Override
  public ExitCode execute(Console console) {
    boolean repl = interactive || interactiveCek;
    long modes = Stream.of(eval, typecheck, bytecompile, cc, runVm, repl).filter(m -> m).count();
    if (modes > 1) {
      throw new UsageException(
          "choose one of --eval, --typecheck, --bytecompile, --cc, --runVM and --interactive");
    }
    if (cek || interactiveCek) {
      if (options.backend != null && !options.backend.equals("cek")) {
        throw new UsageException("choose the CEK machine or --backend, not both");
      }
      options.backend = "cek";
    }
    if (repl || (modes == 0 && !cek && !options.profile)) {
      return interact(console);
    }
    if (files.isEmpty()) {
      throw new UsageException("no file given; 'fd4 --help' shows the usage");
    }
    for (String file : files) {
      process(file, console);
    }
    return ExitCode.SUCCESS;
  }

  private ExitCode interact(Console console) {
    if (!interactive && !interactiveCek && !files.isEmpty()) {
      String word = files.get(0);
      if (UserFiles.extension(word).isEmpty() && !Files.isRegularFile(UserFiles.path(word))) {
        throw Grammar.unknownCommand(word);
      }
    }
    String first = files.isEmpty() ? "" : files.get(0);
    if (Catalog.isShen(null, UserFiles.extension(first))) {
      return ReplCommand.shen(new KernelOptions(), options, files, shen -> {}, console);
    }
    return ReplCommand.start(language(first), options, files, console);
  }

  private void process(String file, Console console) {
    if (runVm) {
      options.run(BytecodeProgram.read(format(), file), false, console);
      return;
    }
    Language language = language(file);
    SourceProgram program = new SourceProgram(language, UserFiles.source(file, console));
    if (strict) {
      program.checkStrictly();
    }
    if (optimize) {
      program = new SourceProgram(language, program.source(), Optimizer.optimize(program.term()));
    }
    if (typecheck) {
      String text =
          optimize
              ? language.print(program.term())
              : language instanceof Fd4Language fd4
                  ? fd4.typecheck(program.source())
                  : String.join("\n", language.check(program.source()));
      console.out().append(text).freshLine();
    } else if (bytecompile || cc) {
      String output =
          file.equals(UserFiles.STANDARD)
              ? file
              : UserFiles.withExtension(file, cc ? "c" : bc32 ? "bc32" : "bc");
      byte[] bytes =
          cc
              ? CCompiler.write(program.term(), language, CCompiler.Target.COURSE).getBytes(UTF_8)
              : format().write(program.term(), language);
      UserFiles.write(output, bytes, file, console);
    } else {
      options.run(program, language.printsValue(), console);
    }
  }

  private BytecodeFormat format() {
    return Renumbered.of(Catalog.format("macchina"), opcodes);
  }

  /** A file is FD4 unless its ending says otherwise. */
  private static Language language(String file) {
    return Objects.requireNonNullElse(
        Catalog.languageOf(UserFiles.extension(file)), Catalog.language("fd4"));
  }
}
