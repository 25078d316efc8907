package dev.fd4.cli.shen;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.KlEngine;
import dev.fd4.kl.Shen;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The commands that other ports of Shen share: {@code script}, {@code eval}, {@code repl} and
 * {@code --version}.
 */
public final class Launcher {
  private static final String VERSION =
      "(output \"~A ~R~%~%\" (version) [port [(language) (port)] implementation [(implementation) (release)]])";

  private static final Map<String, String> LONG_FLAGS =
      Map.of("-e", "--eval", "-l", "--load", "-s", "--set");

  private final List<Consumer<Shen>> steps = new ArrayList<>();

  private boolean interactive;

  private Launcher() {}

  /** Returns whether a word is such a command. A file of that name comes first, to be loaded. */
  public static boolean isCommand(String word) {
    return Set.of("script", "eval", "repl", "install").contains(word)
        && !Files.isRegularFile(Path.of(word));
  }

  /** Reads a command and its arguments. It returns nothing, having said why, if they are wrong. */
  public static Optional<Launcher> parse(List<String> words, Console console) {
    Launcher launcher = new Launcher();
    List<String> rest = words.subList(1, words.size());
    String problem = "";
    switch (words.get(0)) {
      case "--version" -> launcher.steps.add(shen -> shen.eval(VERSION));
      case "repl" -> launcher.interactive = true;
      case "eval" -> problem = launcher.eval(new ArrayDeque<>(rest));
      default -> {
        if (rest.isEmpty()) {
          problem = "Invalid argument: script\nTry `fd4 shen --help' for more information.";
        } else {
          Source script = UserFiles.source(rest.get(0), console);
          launcher.steps.add(shen -> script(shen, script, rest));
        }
      }
    }
    if (!problem.isEmpty()) {
      console.out().line("ERROR: " + problem);
    }
    return problem.isEmpty() ? Optional.of(launcher) : Optional.empty();
  }

  /** Runs a script, whose name is the first of {@code argv}. */
  public static void script(Shen shen, Source script, List<String> argv) {
    shen.engine().set("*argv*", argv);
    shen.eval(script);
  }

  /** Returns what is wrong with the flags, if anything. */
  private String eval(Deque<String> words) {
    while (!words.isEmpty() && !interactive) {
      String flag = words.pop();
      int operands =
          switch (flag) {
            case "-q", "--quiet", "-r", "--repl" -> 0;
            case "-e", "--eval", "-l", "--load" -> 1;
            case "-s", "--set" -> 2;
            default -> -1;
          };
      if (operands < 0 || operands > words.size()) {
        return "Invalid eval argument: "
            + (operands < 0 ? flag : LONG_FLAGS.getOrDefault(flag, flag));
      }
      String first = operands > 0 ? words.pop() : "";
      String second = operands > 1 ? words.pop() : "";
      switch (flag.replace("-", "").charAt(0)) {
        case 'e' -> steps.add(shen -> echo(shen, value(shen, first)));
        case 'l' -> steps.add(shen -> shen.engine().call("load", first));
        case 'q' -> steps.add(shen -> shen.engine().set("*hush*", true));
        case 's' ->
            steps.add(shen -> shen.engine().call("set", value(shen, first), value(shen, second)));
        default -> interactive = true;
      }
    }
    return "";
  }

  /** As in other ports, only the first form counts, and its type is not checked. */
  private static Value value(Shen shen, String text) {
    return shen.engine()
        .call("eval", shen.engine().call("head", shen.engine().call("read-from-string", text)));
  }

  private static void echo(Shen shen, Value value) {
    KlEngine engine = shen.engine();
    engine.call(
        "pr",
        engine.call("shen.app", value, "\n", Symbol.of("shen.a")),
        engine.get("*stoutput*").orElseThrow());
  }

  /** Returns whether the REPL is to follow. */
  public boolean isInteractive() {
    return interactive;
  }

  public void run(Shen shen) {
    steps.forEach(step -> step.accept(shen));
  }
}
