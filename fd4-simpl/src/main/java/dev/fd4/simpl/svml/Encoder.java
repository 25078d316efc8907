package dev.fd4.simpl.svml;

import dev.fd4.core.SyntaxException;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import java.io.ByteArrayOutputStream;
import java.util.Optional;

/** Writes the body of an SVML file; {@link Decoder} is its inverse. */
final class Encoder {
  /** The operand of PRIM for FD4's subtraction. */
  static final int MONUS = 1;

  /** The operand of PRIM for FD4's print, which a label follows. */
  static final int PRINT = 2;

  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  private Encoder() {}

  static byte[] encode(String language, Code code) {
    Encoder encoder = new Encoder();
    encoder.string(language);
    encoder.number(code.locals);
    for (int address = 0; address < code.length(); address++) {
      encoder.instruction(code.at(address));
    }
    return encoder.body.toByteArray();
  }

  private void instruction(Instruction instruction) {
    body.write(instruction.opcode().code);
    Object datum = instruction.datum();
    switch (instruction.opcode()) {
      case LDCI -> number((Long) datum);
      case LDCB -> number((Boolean) datum ? 1 : 0);
      case JOF, GOTO, CALL, TAILCALL -> number(instruction.operand());
      case LD, ST -> slot(instruction.slot());
      case LDF, LDFR -> function(instruction.operand(), instruction.layout());
      case PRIM -> primitive(instruction);
      case LDC -> {
        if (datum != Nil.NIL) {
          throw unfit("the value " + Notation.brief(datum), instruction);
        }
      }
      case LDG, DEF -> throw unfit("the global function " + datum, instruction);
      case TRY, ENDTRY -> throw unfit("an error handler", instruction);
      default -> {}
    }
  }

  private void function(int address, Layout layout) {
    number(address);
    string(layout.name());
    number(layout.arity());
    number(layout.locals());
    number(layout.captures().size());
    for (Slot capture : layout.captures()) {
      slot(capture);
    }
  }

  private void primitive(Instruction instruction) {
    Primitive primitive = instruction.primitive();
    Optional<String> label = Primitives.printLabel(primitive);
    if (label.isPresent()) {
      number(PRINT);
      string(label.get());
    } else if (primitive.equals(Primitives.MONUS)) {
      number(MONUS);
    } else {
      throw unfit("the operation '" + primitive + "'", instruction);
    }
  }

  /** Indices count from 1, and 0 is the link. */
  private void slot(Slot slot) {
    string(slot.name());
    number(slot.hops());
    number(slot.index() + 1L);
  }

  /** Code units rather than UTF-8, since a label may hold half a surrogate pair. */
  private void string(String text) {
    number(text.length());
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i));
    }
  }

  /** Unsigned LEB128. */
  private void number(long value) {
    for (; (value >>> 7) != 0; value >>>= 7) {
      body.write((int) value | 0x80);
    }
    body.write((int) value);
  }

  private static SyntaxException unfit(String what, Instruction instruction) {
    return new SyntaxException(
        "an SVML file cannot hold " + what + ": it is for simPL, λ-bool and FD4 programs",
        instruction.span());
  }
}
