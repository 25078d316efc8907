package dev.fd4.core.machines.display;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * One line of a machine's state, cut short at a fixed width. A printer that stops once the line is
 * {@link #full} takes bounded time, however large the thing that it prints.
 */
public final class Line {
  /** The characters in a line of a panel. */
  public static final int WIDTH = 600;

  /** The entries that a panel shows. */
  public static final int ROWS = 16;

  private final StringBuilder text = new StringBuilder();
  private final int width;

  public Line(int width) {
    this.width = width;
  }

  /** Writes one item on a line of the usual width. */
  public static <T> String of(T item, BiConsumer<Line, T> printer) {
    Line line = new Line(WIDTH);
    printer.accept(line, item);
    return line.toString();
  }

  /** Writes a line for each of the first {@link #ROWS} items, and an ellipsis for any others. */
  public static <T> List<String> rows(Iterable<T> items, BiConsumer<Line, T> printer) {
    List<String> rows = new ArrayList<>();
    for (Iterator<T> rest = items.iterator(); rest.hasNext() && rows.size() <= ROWS; ) {
      rows.add(rows.size() == ROWS ? "…" : of(rest.next(), printer));
    }
    return rows;
  }

  /** Puts the rows of a panel on one line, which has room for a few long ones. */
  public static String join(List<String> rows, String separator) {
    return new Line(3 * WIDTH).addAll(rows, separator, Line::add).toString();
  }

  /** Appends as much as fits, with control characters written as escapes. */
  public Line add(String more) {
    if (!full()) {
      int fitting = (int) Math.min(more.length(), width + 1L - text.length());
      text.append(Listing.oneLine(fitting == more.length() ? more : more.substring(0, fitting)));
    }
    return this;
  }

  /** Appends as many items as fit. */
  public <T> Line addAll(Iterable<T> items, String separator, BiConsumer<Line, T> printer) {
    for (Iterator<T> rest = items.iterator(); rest.hasNext() && !full(); ) {
      printer.accept(this, rest.next());
      add(rest.hasNext() ? separator : "");
    }
    return this;
  }

  /** Returns whether the text has passed the width, so that nothing more will show. */
  public boolean full() {
    return text.length() > width;
  }

  @Override
  public String toString() {
    if (!full()) {
      return text.toString();
    }
    return text.substring(0, Character.isLowSurrogate(text.charAt(width)) ? width - 1 : width)
        + "…";
  }
}
