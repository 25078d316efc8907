package dev.fd4.simpl.svml;

import dev.fd4.core.backend.State;
import dev.fd4.core.machines.display.Legend;
import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.machines.stepping.OperandStack;
import dev.fd4.core.values.Notation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes the states of one run as (os, pc, e, rs), or as (os, pc) while e and rs are empty. A
 * closure is CLS(address, arity, captured values).
 */
final class Display {
  private static final int ON_THE_LINE = 8;
  private static final int IN_A_PANEL = 40;
  private static final int NESTED = 4;

  private final Map<Code, Listing> listings = new WeakHashMap<>();

  private final Legend legend;

  Display(Legend legend) {
    this.legend = legend;
  }

  State of(OperandStack os, Code code, int pc, Object[] env, Deque<Frame> rs) {
    List<String> operands =
        values(os.top(1 + (legend.brief ? ON_THE_LINE : IN_A_PANEL)), IN_A_PANEL);
    List<String> slots = values(Arrays.asList(env), IN_A_PANEL);
    List<String> frames = new ArrayList<>();
    for (Iterator<Frame> i = rs.iterator();
        i.hasNext() && frames.size() <= (legend.brief ? NESTED : IN_A_PANEL); ) {
      frames.add(frame(i.next()));
    }
    String text = "(⟨" + join(operands, ON_THE_LINE) + "⟩, " + pc;
    if (env.length > 0 || !rs.isEmpty()) {
      text += ", [" + join(slots, ON_THE_LINE) + "], ⟨" + join(frames, NESTED) + "⟩";
    }
    List<String> numbered = new ArrayList<>();
    for (String slot : slots) {
      numbered.add(numbered.size() + ": " + slot);
    }
    return legend.state(
        text + ")",
        List.of(
            listings.computeIfAbsent(code, Code::disassemble).panel(pc),
            panel("operand stack", operands),
            panel("environment", numbered),
            panel("runtime stack", frames)),
        code.at(pc).span());
  }

  private static State.Panel panel(String title, List<String> lines) {
    return new State.Panel(title, Listing.cut(lines, IN_A_PANEL), -1);
  }

  private String frame(Frame frame) {
    String first = frame.isHandler() ? "TRY" : Integer.toString(frame.residual());
    return "(" + first + ", " + frame.pc + ", " + vector(frame.env) + ")";
  }

  private String vector(Object[] slots) {
    return "[" + join(values(Arrays.asList(slots), NESTED), NESTED) + "]";
  }

  /** Writes one value more than will be shown, if there is one, so that the list gets cut. */
  private List<String> values(List<Object> values, int most) {
    List<String> texts = new ArrayList<>();
    for (Object value : values.subList(0, Math.min(values.size(), most + 1))) {
      texts.add(value(value));
    }
    return texts;
  }

  private String value(@Nullable Object value) {
    if (value == null) {
      return "⊥";
    }
    if (value instanceof Closure closure) {
      return legend.refer(
          closure,
          closure.layout.name(),
          () ->
              "CLS("
                  + closure.address
                  + ", "
                  + closure.arity()
                  + ", "
                  + vector(closure.captured)
                  + ")");
    }
    return value instanceof Object[] ? "^" : Listing.oneLine(Notation.brief(value));
  }

  private static String join(List<String> items, int most) {
    return String.join(", ", Listing.cut(items, most));
  }
}
