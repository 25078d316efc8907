package dev.fd4.vm.macchina;

import dev.fd4.core.Span;
import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.text.Clip;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;

/**
 * A decoded instruction.
 *
 * @param opcode what it does
 * @param operand an index, a length or a distance in words; unsigned
 * @param datum the constant, text, primitive or global's name, for the opcodes that have one
 * @param span the term that it came from
 */
record Instruction(Opcode opcode, int operand, Object datum, Span span) {
  static Instruction of(Opcode opcode, int operand, Span span) {
    return new Instruction(opcode, operand, Nil.NIL, span);
  }

  static Instruction constant(int word, Span span) {
    return new Instruction(Opcode.CONST, word, Integer.toUnsignedLong(word), span);
  }

  /** The operand of a PRINT is the number of its code points. */
  static Instruction print(String text, Span span) {
    return new Instruction(Opcode.PRINT, text.codePointCount(0, text.length()), text, span);
  }

  /** Returns the number of words that it takes, without any body. */
  int width() {
    if (opcode == Opcode.PRINT) {
      return operand + 2;
    }
    return opcode.hasOperand() ? 2 : 1;
  }

  /** Returns where this jump or body ends, if the instruction is at {@code address}. */
  long target(int address) {
    return address + 2 + Integer.toUnsignedLong(operand);
  }

  @Override
  public String toString() {
    return switch (opcode) {
      case PRINT -> "PRINT " + Listing.quote((String) datum);
      case PRIM -> "PRIM " + Listing.operand((Primitive) datum);
      case LITERAL, GLOBAL, DEFINE -> opcode + " " + Listing.oneLine(Notation.brief(datum));
      default -> opcode + (opcode.hasOperand() ? " " + Integer.toUnsignedString(operand) : "");
    };
  }

  /** Returns the name of the variable or the function, where the source is known. */
  String name() {
    return opcode != Opcode.PRINT && opcode != Opcode.LITERAL && datum instanceof String name
        ? Clip.name(name)
        : "";
  }

  /** Writes it for a trace, with a variable's name beside its index. */
  String named() {
    return opcode == Opcode.ACCESS && !name().isEmpty() ? this + "‹" + name() + "›" : toString();
  }
}
