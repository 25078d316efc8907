package dev.fd4.simpl.svml;

import dev.fd4.core.Span;
import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import java.util.StringJoiner;

/**
 * An instruction.
 *
 * @param opcode what it does
 * @param operand a number of arguments, or a label or an address
 * @param datum the constant, slot, layout, primitive or global's name, where the opcode has one
 * @param span the term that it came from
 */
record Instruction(Opcode opcode, int operand, Object datum, Span span) {
  static Instruction of(Opcode opcode, int operand, Span span) {
    return new Instruction(opcode, operand, Nil.NIL, span);
  }

  static Instruction with(Opcode opcode, Object datum, Span span) {
    return new Instruction(opcode, 0, datum, span);
  }

  Slot slot() {
    return (Slot) datum;
  }

  Layout layout() {
    return (Layout) datum;
  }

  Primitive primitive() {
    return (Primitive) datum;
  }

  @Override
  public String toString() {
    return switch (opcode) {
      case LDCI, LDCB, LD, ST -> opcode + " " + datum;
      case LDC, LDG, DEF -> opcode + " " + Listing.oneLine(Notation.brief(datum));
      case PRIM -> "PRIM " + Listing.operand(primitive());
      case JOF, GOTO, TRY, CALL, TAILCALL, LABEL -> opcode + " " + operand;
      case LDF, LDFR -> opcode + "(" + variables() + "," + layout().arity() + "," + operand + ")";
      default -> opcode.name();
    };
  }

  /** A recursive function ends the list, with the number of slots that its closure fills. */
  private String variables() {
    Layout layout = layout();
    StringJoiner variables = new StringJoiner(",", "[", "]");
    for (Slot capture : layout.captures()) {
      variables.add(capture.toString());
    }
    if (layout.recursive()) {
      variables.add(new Slot(layout.name(), 0, layout.firstArgument()).toString());
    }
    return variables.toString();
  }
}
