package dev.fd4.secd.machine;

import dev.fd4.core.machines.display.Legend;
import dev.fd4.core.machines.display.Line;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Lays out a whole program. Code that fits on one line is written as in a state; longer code has
 * one instruction to a line until the rest fits, with the blocks of {@code MKCLO}, {@code TEST} and
 * the like indented.
 */
final class Layout {
  private static final int WIDTH = 72;

  /** Each declaration nests in the one before, so indentation without end would be quadratic. */
  private static final int MAX_INDENT = 24;

  /** Code still to be written, up to {@code stop}, and what closes its last line. */
  private record Block(Code start, Code stop, int level, String closing) {}

  private final SecdPrinter printer = new SecdPrinter(new Legend(), false);
  private final StringBuilder text = new StringBuilder();
  private final Deque<Block> pending = new ArrayDeque<>();

  private Layout() {}

  static String of(Code program) {
    Layout layout = new Layout();
    layout.pending.push(new Block(program, Code.END, 0, ""));
    while (!layout.pending.isEmpty()) {
      layout.resume(layout.pending.pop());
    }
    return layout.text.append('\n').toString();
  }

  private void resume(Block block) {
    Code code = block.start();
    if (code.isEmpty() || code.equals(block.stop())) {
      text.append(block.closing());
      return;
    }
    text.append(text.isEmpty() ? "" : "\n")
        .append("  ".repeat(Math.min(block.level(), MAX_INDENT)));
    Line whole = new Line(WIDTH);
    printer.code(whole, code, block.stop());
    if (!whole.full()) {
      text.append(whole).append(block.closing());
      return;
    }
    pending.push(new Block(code.next(), block.stop(), block.level(), block.closing()));
    Line single = new Line(WIDTH);
    printer.instruction(single, code);
    if (!single.full()) {
      text.append(single);
      return;
    }
    Line opening = new Line(Integer.MAX_VALUE);
    printer.opening(opening, code);
    text.append(opening.toString().stripTrailing());
    int last = code.blocks.size() - 1;
    for (int i = last; i >= 0; i--) {
      pending.push(
          new Block(code.blocks.get(i), code.next(), block.level() + 1, i == last ? ")" : ","));
    }
  }
}
