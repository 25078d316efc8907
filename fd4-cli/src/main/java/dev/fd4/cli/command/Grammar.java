package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.Resources;
import dev.fd4.cli.io.Style;
import dev.fd4.cli.io.UsageException;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The whole grammar of the command line, with its help. */
public final class Grammar {
  private static final List<Class<? extends Action>> COMMANDS =
      List.of(
          RunCommand.class,
          EvalCommand.class,
          CheckCommand.class,
          UnifyCommand.class,
          CompileCommand.class,
          DisasmCommand.class,
          TraceCommand.class,
          CompareCommand.class,
          FuzzCommand.class,
          ShenCommand.class,
          PackageCommand.class,
          ReplCommand.class,
          CompletionCommand.class);

  private Grammar() {}

  /**
   * Returns what a command line asks for.
   *
   * @throws UsageException if it is ill-formed
   */
  public static Action parse(String... arguments) {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      return arguments.length == 1 ? parse("--help") : parse("--help", arguments[1]);
    }
    // Each command takes milliseconds to build, and only one that is named can match.
    CommandLine root = commandLine(List.of(arguments)::contains);
    if (arguments.length == 0) {
      return console -> {
        console.err().print(help(commandLine(), console.style(Console.Stream.ERR)));
        return ExitCode.USAGE;
      };
    }
    try {
      ParseResult top = root.parseArgs(arguments);
      ParseResult result = top.hasSubcommand() ? top.subcommand() : top;
      CommandLine command = result.commandSpec().commandLine();
      if (top.isUsageHelpRequested() || result.isUsageHelpRequested()) {
        CommandLine subject = top.hasSubcommand() ? command : commandLine();
        return console -> print(help(subject, console.style(Console.Stream.OUT)), console);
      }
      if (top.isVersionHelpRequested()) {
        return console -> print("fd4 " + Resources.text("version.txt"), console);
      }
      if (top.hasSubcommand() && !top.matchedArgs().isEmpty()) {
        throw new UsageException("'" + command.getCommandName() + "' must come first");
      }
      return command.getCommand();
    } catch (ParameterException e) {
      throw explain(e);
    }
  }

  static CommandLine commandLine() {
    return commandLine(name -> true);
  }

  private static CommandLine commandLine(Predicate<String> wanted) {
    CommandLine root = new CommandLine(new CourseCommand());
    for (Class<? extends Action> command : COMMANDS) {
      if (wanted.test(command.getAnnotation(CommandLine.Command.class).name())) {
        root.addSubcommand(command);
      }
    }
    addHelp(root);
    root.getSubcommands().values().forEach(Grammar::addHelp);
    root.getCommandSpec()
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
    // An argument that starts with @ is program text, such as Shen's @p, not a file of arguments.
    return root.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
  }

  private static void addHelp(CommandLine command) {
    command
        .getCommandSpec()
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Print this help.")
                .build())
        .usageMessage()
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .longOptionsMaxWidth(24)
        .footerHeading("%nExamples:%n");
  }

  private static String help(CommandLine command, Style style) {
    return command.getUsageMessage(style == Style.COLOUR ? Ansi.ON : Ansi.OFF);
  }

  private static ExitCode print(String text, Console console) {
    console.out().append(text).freshLine();
    return ExitCode.SUCCESS;
  }

  static UsageException unknownCommand(String word) {
    List<String> near =
        new UnmatchedArgumentException(commandLine(), List.of(word)).getSuggestions();
    return new UsageException(
        "unknown command '" + word + "'" + didYouMean(near) + "\n'fd4 --help' lists the commands.");
  }

  private static UsageException explain(ParameterException problem) {
    String message = String.valueOf(problem.getMessage()).replace("a long", "a whole number");
    if (problem instanceof UnmatchedArgumentException unmatched) {
      message =
          unmatched.isUnknownOption()
              ? "unknown option '%s'%s"
                  .formatted(
                      unmatched.getUnmatched().get(0), didYouMean(unmatched.getSuggestions()))
              : "unexpected argument '" + unmatched.getUnmatched().get(0) + "'";
    }
    return new UsageException(
        "%s%s\n'%s --help' shows the usage."
            .formatted(
                Character.toLowerCase(message.charAt(0)),
                message.substring(1),
                problem.getCommandLine().getCommandSpec().qualifiedName()));
  }

  private static String didYouMean(List<String> near) {
    return near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?";
  }
}
