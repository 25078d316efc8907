package dev.fd4.cli.command;

import dev.fd4.cli.shen.Launcher;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses the everyday forms of the commands that run a program. Building the whole {@link Grammar}
 * by reflection takes longer than running a small program does. Whatever is unusual or wrong is
 * left to that grammar, so this one has no help and no messages.
 */
public final class PlainGrammar {
  private PlainGrammar() {}

  /** Returns what {@link Grammar#parse} would, or null. */
  public static @Nullable Action parse(String... words) {
    if (words.length < 2) {
      return null;
    }
    return switch (words[0]) {
      case "run" -> run(words);
      case "eval" -> eval(words);
      case "shen" -> shen(words);
      default -> null;
    };
  }

  private static @Nullable Action run(String[] words) {
    RunCommand command = new RunCommand();
    int last = words.length - 1;
    for (int i = 1; i < last; i++) {
      String flag = words[i];
      if (flag.equals("--value") && !command.value) {
        command.value = true;
      } else if (++i == last || !isOperand(words[i])) {
        return null;
      } else if (flag.equals("--lang")) {
        command.file.language = words[i];
      } else if (!set(command.options, flag, words[i])) {
        return null;
      }
    }
    command.file.name = words[last];
    return isOperand(words[last]) ? command : null;
  }

  private static @Nullable Action eval(String[] words) {
    EvalCommand command = new EvalCommand();
    int last = words.length - 1;
    for (int i = 1; i < last; i++) {
      String flag = words[i];
      if (++i == last || !isOperand(words[i])) {
        return null;
      } else if (flag.equals("--lang")) {
        command.language = words[i];
      } else if (!set(command.options, flag, words[i])) {
        return null;
      }
    }
    command.text = words[last];
    return isOperand(words[last]) ? command : null;
  }

  private static @Nullable Action shen(String[] words) {
    ShenCommand command = new ShenCommand();
    for (int i = 1; i < words.length; i++) {
      String word = words[i];
      if (command.work.isEmpty() && Launcher.isCommand(word)) {
        command.launch.addAll(List.of(words).subList(i, words.length));
        break;
      } else if (isOperand(word)) {
        command.work.add(new ShenCommand.Work(true, word));
      } else if (++i == words.length || !isOperand(words[i])) {
        return null;
      } else if (word.equals("-e")) {
        command.work.add(new ShenCommand.Work(false, words[i]));
      } else if (word.equals("--kernel")) {
        command.kernel.folder = words[i];
      } else if (!set(command.options, word, words[i])) {
        return null;
      }
    }
    return command;
  }

  private static boolean set(RunOptions options, String flag, String value) {
    switch (flag) {
      case "--backend" -> options.backend = value;
      case "--max-steps" -> options.steps = value;
      case "--max-depth" -> options.depth = value;
      case "--max-memory" -> options.memory = value;
      case "--max-retained" -> options.retained = value;
      case "--timeout" -> options.timeout = value;
      default -> {
        return false;
      }
    }
    return true;
  }

  private static boolean isOperand(String word) {
    return !word.startsWith("-") || word.equals("-");
  }
}
