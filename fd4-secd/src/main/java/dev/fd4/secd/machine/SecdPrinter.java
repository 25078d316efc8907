package dev.fd4.secd.machine;

import com.google.common.collect.AbstractIterator;
import dev.fd4.core.backend.Partial;
import dev.fd4.core.backend.State;
import dev.fd4.core.machines.display.Legend;
import dev.fd4.core.machines.display.Line;
import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.values.Notation;
import dev.fd4.core.walk.Env;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes code, values and states in the notation of the SECD machine. Each level of nesting writes
 * several characters before it goes deeper, so the width of a line bounds the recursion.
 */
final class SecdPrinter {
  private static final String CONS = " : ";
  private static final int SAVED_ON_THE_LINE = 2;

  private final Legend legend;

  /** Whether variables have their names beside their indices. */
  private final boolean named;

  SecdPrinter(Legend legend, boolean named) {
    this.legend = legend;
    this.named = named;
  }

  State state(Code code, Env<Object> stack, Env<Object> env, Env<Saved> dump) {
    List<String> instructions = Line.rows(between(code, Code.END), this::instruction);
    List<String> values = Line.rows(stack.first(Line.ROWS + 1), this::value);
    List<String> bindings = Line.rows(env.first(Line.ROWS + 1), this::value);
    List<String> entries =
        Line.rows(dump.first(1 + (legend.brief ? SAVED_ON_THE_LINE : Line.ROWS)), this::saved);
    String saved =
        entries.isEmpty() ? "[]" : list(Listing.cut(entries, SAVED_ON_THE_LINE)) + " : []";
    return legend.state(
        String.join(" | ", list(instructions), list(values), list(bindings), saved),
        List.of(
            new State.Panel("Code", instructions, code.isEmpty() ? -1 : 0),
            new State.Panel("Stack", values, -1),
            new State.Panel("Environment", bindings, -1),
            new State.Panel("Dump", entries, -1)),
        code.span);
  }

  private static String list(List<String> rows) {
    return rows.isEmpty() ? "[]" : Line.join(rows, CONS);
  }

  /** Returns the instructions from {@code start} up to {@code stop} or the end of the list. */
  static Iterable<Code> between(Code start, Code stop) {
    return () ->
        new AbstractIterator<>() {
          private Code rest = start;

          @Override
          protected @Nullable Code computeNext() {
            if (rest.isEmpty() || rest.equals(stop)) {
              return endOfData();
            }
            Code instruction = rest;
            rest = rest.next();
            return instruction;
          }
        };
  }

  void code(Line line, Code start, Code stop) {
    line.add(start.isEmpty() ? "[]" : "").addAll(between(start, stop), CONS, this::instruction);
  }

  /** Writes the first instruction of {@code code}. */
  void instruction(Line line, Code code) {
    opening(line, code);
    if (!code.blocks.isEmpty()) {
      line.addAll(code.blocks, ", ", (unused, block) -> code(line, block, code.next())).add(")");
    }
  }

  /** Writes an instruction up to its first block, or all of it if it has none. */
  void opening(Line line, Code code) {
    line.add(code.op.name());
    switch (code.op) {
      case LDB, LDI, LDC, LDG, DEF, PRIM -> {
        value(line.add("("), code.operand());
        line.add(")");
      }
      case LD ->
          line.add(
              "("
                  + code.number
                  + (named && !code.name().isEmpty() ? "‹" + code.name() + "›)" : ")"));
      case AP -> line.add(code.number == 1 ? "" : "(" + code.number + ")");
      case MKCLO, MKREC -> line.add(code.number == 1 ? "(" : "(" + code.number + ", ");
      case TEST, TRY -> line.add("(");
      case RET, ADD, MUL, POP, SWAP -> {}
    }
  }

  private void value(Line line, Object value) {
    if (value instanceof Boolean truth) {
      line.add(truth ? "tt" : "ff");
    } else if (value instanceof Closure closure) {
      line.add(legend.refer(closure, closure.name(), () -> Line.of(closure, this::closure)));
    } else if (value instanceof Partial partial) {
      value(line.add("partial("), partial.function());
      line.add(", ").addAll(partial.arguments(), ", ", this::value).add(")");
    } else if (value instanceof Primitive primitive) {
      // A listing that is read back must tell the two subtractions apart.
      line.add(
          primitive.name().equals("-") && !primitive.equals(Primitives.MONUS)
              ? "minus"
              : Listing.operand(primitive));
    } else {
      line.add(Notation.brief(value));
    }
  }

  private void closure(Line line, Closure closure) {
    code(line.add(closure.isRecursive() ? "rec⟨" : "⟨"), closure.body(), Code.END);
    values(line.add(", "), closure.env);
    line.add("⟩");
  }

  private void values(Line line, Env<Object> values) {
    // Each takes at least four characters, so any that are left out would not fit.
    List<Object> first = values.first(line.full() ? 0 : Line.WIDTH / 4 + 1);
    line.add(values.size() == 0 ? "[]" : "").addAll(first, CONS, this::value);
  }

  private void saved(Line line, Saved saved) {
    code(line.add("⟨"), saved.code(), Code.END);
    values(line.add(", "), saved.stack());
    values(line.add(", "), saved.env());
    if (saved.handler() != null) {
      code(line.add(", "), saved.handler(), saved.code());
    }
    line.add("⟩");
  }
}
