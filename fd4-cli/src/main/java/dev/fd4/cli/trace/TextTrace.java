package dev.fd4.cli.trace;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.Output;
import dev.fd4.cli.io.Style;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.State;

/** Prints a line for each state: its number, the rule that fires next, and the state. */
public final class TextTrace implements Observer {
  private final Output out;
  private final Style style;
  private final int ruleWidth;
  private long number;

  public TextTrace(Machine machine, Console console) {
    this.out = console.out();
    this.style = console.style(Console.Stream.OUT);
    this.ruleWidth = machine.rules().stream().mapToInt(String::length).max().orElse(0);
  }

  @Override
  public void state(State state, String rule) {
    String index = Long.toString(number++);
    out.append(padding(index, 4)).append(style.faint(index)).append("  ");
    out.append(style.accent(rule)).append(padding(rule, ruleWidth)).append("  ");
    out.line(state.text());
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
