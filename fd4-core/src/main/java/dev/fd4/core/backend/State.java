package dev.fd4.core.backend;

import dev.fd4.core.Span;
import java.util.List;

/**
 * A picture of a machine between two transitions. Immutable and thread-safe.
 *
 * @param text the whole state on one line, in the notation of the machine's textbook
 * @param panels its parts one by one: code or control, environment, stack, continuation, dump
 * @param span the source that the machine is working on, or {@link Span#NONE}
 */
public record State(String text, List<Panel> panels, Span span) {
  /** Copies the list. */
  public State {
    panels = List.copyOf(panels);
  }

  /**
   * One part of a state. Immutable and thread-safe.
   *
   * @param title what the part is called
   * @param lines its entries, the top or innermost first
   * @param current the index of the line to mark, such as the next instruction, or -1
   */
  public record Panel(String title, List<String> lines, int current) {
    /** Copies the list, unless it is immutable already, as a listing shared by states should be. */
    public Panel {
      lines = List.copyOf(lines);
    }
  }
}
