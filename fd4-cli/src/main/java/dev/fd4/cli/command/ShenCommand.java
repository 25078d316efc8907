package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.shen.Installer;
import dev.fd4.cli.shen.Launcher;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.kl.KlBuilder;
import dev.fd4.kl.Shen;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
    name = "shen",
    description = {
      "Run Shen, or start its REPL when given no work.",
      "Files and expressions run in the order given. The commands that other ports have follow the options, and get the standard library:",
      "  script FILE [ARG]...    Run FILE, with *argv* set to FILE and the ARGs.",
      "  eval [-e EXPR] [-l FILE] [-q] [-s KEY VALUE] [-r]",
      "                          Print a value, load a file, be quiet, set a global,",
      "                          start the REPL; in the order given.",
      "  repl                    Start the REPL.",
      "  install [--from URL-or-FILE] [--sha256 HEX]",
      "                          Put a kernel where later commands find it."
    },
    footer = {
      "  fd4 shen install",
      "  fd4 shen -e '(+ 1 2)'",
      "  fd4 shen lib.shen -e '(main)'",
      "  fd4 shen --kernel kernel.zip script main.shen one two"
    })
final class ShenCommand implements Action {
  /** A file to load, or an expression to evaluate. */
  record Work(boolean isFile, String text) {}

  // These two only declare the syntax: InOrder puts what they match into the one list.
  @Option(
      names = {"-e", "--eval"},
      paramLabel = "EXPR",
      parameterConsumer = InOrder.class,
      description = "Evaluate EXPR and print its value. May be repeated.")
  List<String> expressions = List.of();

  @Parameters(
      paramLabel = "FILE",
      parameterConsumer = InOrder.class,
      description = "A file to load, or - for standard input.")
  List<String> files = List.of();

  final List<Work> work = new ArrayList<>();

  /** A command of the standard launcher, with all that follows it. */
  final List<String> launch = new ArrayList<>();

  @Option(names = "--version", description = "Print the versions of the kernel and the port.")
  boolean version;

  @Mixin KernelOptions kernel = new KernelOptions();
  @Mixin RunOptions options = new RunOptions();

  /** Whether the value of a file is printed too, for {@code fd4 run --value}. */
  boolean value;

  /** Returns the command that does one piece of work for {@code run} or {@code eval}. */
  static ShenCommand of(Work work, RunOptions options, boolean value) {
    ShenCommand command = new ShenCommand();
    command.work.add(work);
    command.options = options;
    command.value = value;
    return command;
  }

  @Override
  public ExitCode execute(Console console) {
    if (version || !launch.isEmpty()) {
      return launch(version ? List.of("--version") : launch, console);
    }
    if (work.isEmpty()) {
      return ReplCommand.shen(kernel, options, List.of(), shen -> {}, console);
    }
    List<Source> sources = new ArrayList<>();
    for (Work each : work) {
      sources.add(
          each.isFile ? UserFiles.source(each.text, console) : Source.of("<eval>", each.text));
    }
    try (Shen shen = boot(console)) {
      for (int i = 0; i < sources.size(); i++) {
        try {
          Value result = shen.eval(sources.get(i));
          if (value || !work.get(i).isFile) {
            console.out().line(shen.show(result));
          }
        } catch (Fd4Exception e) {
          return console.report(e, sources.get(i).name());
        }
      }
    }
    return ExitCode.SUCCESS;
  }

  private Shen boot(Console console) {
    KlBuilder engine = options.grants(console.in(), console).engine();
    return kernel.boot(
        engine.backend(Catalog.backend(options.backend)).output(console.out()), false, console);
  }

  private ExitCode launch(List<String> words, Console console) {
    if (words.get(0).equals("install")) {
      Installer.install(words.subList(1, words.size()), console);
      return ExitCode.SUCCESS;
    }
    kernel.launched = true;
    Launcher launcher = Launcher.parse(words, console).orElse(null);
    if (launcher == null) {
      return ExitCode.ERROR;
    }
    if (launcher.isInteractive()) {
      return ReplCommand.shen(kernel, options, List.of(), launcher::run, console);
    }
    try (Shen shen = boot(console)) {
      launcher.run(shen);
    }
    return ExitCode.SUCCESS;
  }

  static final class InOrder implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The interface is picocli's.
    public void consumeParameters(Stack<String> words, ArgSpec argument, CommandSpec command) {
      if (words.isEmpty()) {
        throw new ParameterException(command.commandLine(), "-e needs an expression");
      }
      ShenCommand shen = (ShenCommand) command.userObject();
      if (argument.isPositional() && shen.work.isEmpty() && Launcher.isCommand(words.peek())) {
        while (!words.isEmpty()) {
          shen.launch.add(words.pop());
        }
      } else {
        shen.work.add(new Work(argument.isPositional(), words.pop()));
      }
    }
  }
}
