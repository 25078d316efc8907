package dev.fd4.cli.compare;

import dev.fd4.cli.compare.Outcome.Kind;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.Output;
import dev.fd4.cli.io.Style;
import dev.fd4.core.backend.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The table of {@code fd4 compare}, printed row by row. Each outcome is held against the first one
 * that ran to its end.
 */
public final class Comparison {
  private static final int RESULT_WIDTH = 72;

  private final Output out;
  private final Style style;
  private final String columns;
  private final List<String> differences = new ArrayList<>();
  private final List<String> undecided = new ArrayList<>();
  private int agreeing;
  private @Nullable Outcome standard;

  /** Prints the head of a table for {@code backends}. */
  public Comparison(List<Backend> backends, Console console) {
    int width = backends.stream().mapToInt(backend -> backend.name().length()).max().orElse(0);
    this.out = console.out();
    this.style = console.style(Console.Stream.OUT);
    this.columns = "%-" + Math.max(width, "back end".length()) + "s  %s  %9s  %9s  %s";
    out.line(style.bold(columns.formatted("back end", "verdict", "time", "output", "result")));
  }

  public void add(Outcome outcome) {
    long lines = outcome.output().lines().count();
    out.line(
        columns
            .formatted(
                outcome.backend(),
                judge(outcome),
                String.format(Locale.ROOT, "%.1f ms", outcome.nanos() / 1e6),
                lines + (lines == 1 ? " line" : " lines"),
                brief(outcome.result()))
            .stripTrailing());
  }

  private String judge(Outcome outcome) {
    if (outcome.kind() == Kind.LIMIT) {
      undecided.add(outcome.backend());
      return style.faint("limit  ");
    }
    String difference = outcome.result();
    if (outcome.kind() != Kind.CRASH) {
      standard = standard == null ? outcome : standard;
      difference = difference(outcome, standard);
    }
    if (difference == null) {
      agreeing++;
      return style.good("agrees ");
    }
    differences.add(outcome.backend() + ": " + difference);
    return style.bad("differs");
  }

  private static @Nullable String difference(Outcome outcome, Outcome standard) {
    if (!outcome.output().equals(standard.output())) {
      String[] mine = outcome.output().split("\n", -1);
      String[] theirs = standard.output().split("\n", -1);
      int line = 0;
      while (line < Math.min(mine.length, theirs.length) - 1 && mine[line].equals(theirs[line])) {
        line++;
      }
      return "line %d of the output is \"%s\", but \"%s\" on %s"
          .formatted(line + 1, brief(mine[line]), brief(theirs[line]), standard.backend());
    }
    return outcome.endsAs(standard)
        ? null
        : "the result is %s, but %s on %s"
            .formatted(outcome.result(), standard.result(), standard.backend());
  }

  /** Prints the conclusion below the table. */
  public ExitCode conclude() {
    out.line("");
    if (!differences.isEmpty()) {
      out.line(style.bad("The back ends disagree."));
      differences.forEach(out::line);
      return ExitCode.ERROR;
    }
    if (agreeing == 0) {
      out.line("Every back end passed a limit, so there is nothing to compare.");
      return ExitCode.LIMIT;
    }
    out.line(
        undecided.isEmpty()
            ? "All " + agreeing + " back ends agree."
            : "Those that finished agree; " + String.join(", ", undecided) + " passed a limit.");
    return ExitCode.SUCCESS;
  }

  private static String brief(String text) {
    String line = text.replace("\n", "\\n");
    return line.codePointCount(0, line.length()) <= RESULT_WIDTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, RESULT_WIDTH - 1)) + "…";
  }
}
