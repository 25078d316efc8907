package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Catalog;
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
      "Files and expressions run in the order given."
    },
    footer = {"  fd4 shen --kernel klambda -e '(+ 1 2)'", "  fd4 shen lib.shen -e '(main)'"})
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
    if (work.isEmpty()) {
      return ReplCommand.shen(kernel, options, List.of(), console);
    }
    List<Source> sources = new ArrayList<>();
    for (Work each : work) {
      sources.add(
          each.isFile ? UserFiles.source(each.text, console) : Source.of("<eval>", each.text));
    }
    KlBuilder engine = options.grants(console.in(), console).engine();
    engine.backend(Catalog.backend(options.backend)).output(console.out());
    try (Shen shen = kernel.boot(engine, false, console)) {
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

  static final class InOrder implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The interface is picocli's.
    public void consumeParameters(Stack<String> words, ArgSpec argument, CommandSpec command) {
      if (words.isEmpty()) {
        throw new ParameterException(command.commandLine(), "-e needs an expression");
      }
      ((ShenCommand) command.userObject()).work.add(new Work(argument.isPositional(), words.pop()));
    }
  }
}
