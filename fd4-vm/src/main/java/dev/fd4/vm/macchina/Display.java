package dev.fd4.vm.macchina;

import dev.fd4.core.backend.State;
import dev.fd4.core.machines.display.Legend;
import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.machines.stepping.OperandStack;
import dev.fd4.core.values.Notation;
import dev.fd4.core.walk.Env;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** Writes the states of one run as ⟨c | e | s⟩. In a closure, @n is the code at address n. */
final class Display {
  private static final int INSTRUCTIONS = 12;
  private static final int INSTRUCTION_LENGTH = 60;
  private static final int ON_THE_LINE = 8;
  private static final int IN_A_PANEL = 40;
  private static final int IN_A_CLOSURE = 5;

  private final Map<Code, Listing> listings = new WeakHashMap<>();
  private final Legend legend;
  private int instructionsLeft;

  Display(Legend legend) {
    this.legend = legend;
  }

  State of(Code code, int pc, Env<Object> env, OperandStack stack) {
    int rows = 1 + (legend.brief ? ON_THE_LINE : IN_A_PANEL);
    List<String> e = entries(env.first(rows), true);
    List<String> s = entries(stack.top(rows), true);
    instructionsLeft = INSTRUCTIONS;
    String c = control(code, pc);
    return legend.state(
        "⟨" + c + " | " + list(e, ON_THE_LINE) + " | " + list(s, ON_THE_LINE) + "⟩",
        List.of(
            listings
                .computeIfAbsent(code, whole -> whole.disassemble(Instruction::named))
                .panel(pc),
            new State.Panel("environment", Listing.cut(e, IN_A_PANEL), -1),
            new State.Panel("stack", Listing.cut(s, IN_A_PANEL), -1)),
        code.at(pc).span());
  }

  /** Writes the code from {@code address} as far as control can go within its body. */
  private String control(Code code, int address) {
    List<String> parts = new ArrayList<>();
    long reach = address;
    while (address <= reach && address < code.length()) {
      if (instructionsLeft-- <= 0) {
        parts.add("…");
        break;
      }
      Instruction instruction = code.at(address);
      Opcode opcode = instruction.opcode();
      if (opcode.opensBody()) {
        parts.add(opcode + "(" + control(code, address + 2) + ")");
        address = (int) instruction.target(address);
      } else {
        parts.add(shorten(instruction.named()));
        reach = Math.max(reach, opcode.jumps() ? instruction.target(address) : 0);
        address = code.after(address);
      }
      if (opcode != Opcode.RETURN && opcode != Opcode.TAILCALL && opcode != Opcode.STOP) {
        reach = Math.max(reach, address);
      }
    }
    return String.join("; ", parts);
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= INSTRUCTION_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, INSTRUCTION_LENGTH)) + "…";
  }

  private static String list(List<String> entries, int most) {
    return entries.isEmpty() ? "·" : String.join(" : ", Listing.cut(entries, most));
  }

  private List<String> entries(List<Object> values, boolean outermost) {
    List<String> entries = new ArrayList<>();
    for (Object value : values) {
      entries.add(entry(value, outermost));
    }
    return entries;
  }

  private String entry(Object value, boolean outermost) {
    if (value instanceof Closure closure) {
      return legend.refer(
          closure,
          closure.body.code.at(closure.body.address - 2).name(),
          () -> pair(closure.env, closure.body.address, true));
    }
    if (value instanceof Frame.ReturnAddress caller) {
      return pair(caller.env(), caller.code().address, outermost) + "RA";
    }
    if (value instanceof Frame.Handler handler) {
      return pair(handler.env(), handler.code().address, outermost) + "TRY";
    }
    if (value instanceof Frame.Argument argument) {
      return "(" + entry(argument.value(), false) + ")ARG";
    }
    return Listing.oneLine(Notation.brief(value));
  }

  /** Environments may be cyclic, so those of inner closures are left out. */
  private String pair(Env<Object> env, int address, boolean outermost) {
    List<Object> values = env.first(IN_A_CLOSURE + 1);
    String e = outermost || values.isEmpty() ? list(entries(values, false), IN_A_CLOSURE) : "…";
    return "(" + e + ", @" + address + ")";
  }
}
