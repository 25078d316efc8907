package dev.fd4.cli.trace;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.Output;
import dev.fd4.cli.io.Style;
import dev.fd4.cli.io.UsageException;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.State;
import dev.fd4.core.machines.display.Legend;
import java.util.HashSet;
import java.util.Set;

/** Prints a line for each state: its number, the rule that fires next, and the state. */
public final class TextTrace implements Observer {
  private static final int MAX_REMEMBERED = 100_000;

  private final Output out;
  private final Style style;
  private final int ruleWidth;
  private long number;

  /**
   * The closures that have been defined lately. One that turns up again much later is defined
   * again.
   */
  private final Set<String> defined = new HashSet<>();

  private final int width;

  public TextTrace(Machine machine, Console console) {
    this(machine, console, console.isTerminal(Console.Stream.OUT) ? columns(console) : 0);
  }

  private static int columns(Console console) {
    String columns = console.variable("COLUMNS");
    return columns != null && columns.matches("\\d{1,4}") ? Integer.parseInt(columns) : 100;
  }

  public TextTrace(Machine machine, Console console, int width) {
    if (width < 0) {
      throw new UsageException("--width takes a whole number, not '" + width + "'");
    }
    this.width = width;
    this.out = console.out();
    this.style = console.style(Console.Stream.OUT);
    this.ruleWidth = machine.rules().stream().mapToInt(String::length).max().orElse(0);
  }

  @Override
  public void state(State state, String rule) {
    String index = Long.toString(number++);
    int margin = Math.max(4, index.length()) + ruleWidth + 4;
    wrap(
        padding(index, 4)
            + style.faint(index)
            + "  "
            + style.accent(rule)
            + padding(rule, ruleWidth)
            + "  ",
        margin,
        state.text());
    State.Panel last =
        state.panels().isEmpty() ? null : state.panels().get(state.panels().size() - 1);
    if (last != null && last.title().equals(Legend.TITLE)) {
      for (String definition : last.lines()) {
        if (defined.size() > MAX_REMEMBERED) {
          defined.clear();
        }
        if (defined.add(definition)) {
          wrap(" ".repeat(margin - 6) + style.faint("where "), margin, definition);
        }
      }
    }
  }

  /** Writes a text after a heading that is {@code margin} wide, and breaks it at spaces to fit. */
  private void wrap(String heading, int margin, String text) {
    int room = width == 0 ? Integer.MAX_VALUE : Math.max(20, width - margin);
    String before = heading;
    int start = 0;
    while (text.length() - start > room) {
      int space = text.lastIndexOf(' ', start + room);
      int end = space > start ? space : text.offsetByCodePoints(start + room + 1, -1);
      out.line(before + text.substring(start, end));
      start = space > start ? end + 1 : end;
      before = " ".repeat(margin);
    }
    out.line(before + text.substring(start));
  }

  @Override
  public void printed(String text) {
    text.lines().forEach(line -> out.line("      " + style.good("output: ") + line));
  }

  @Override
  public void end(Ending ending) {
    // An error is left to the command, which reports it with its position.
    if (ending.kind() == Ending.Kind.STOPPED) {
      out.line("note: " + ending.text());
    } else if (ending.kind() == Ending.Kind.VALUE && !ending.text().isEmpty()) {
      out.line(style.bold("value: ") + ending.text());
    }
  }

  private static String padding(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length()));
  }
}
