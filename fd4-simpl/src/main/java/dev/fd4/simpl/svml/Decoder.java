package dev.fd4.simpl.svml;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads the body of an SVML file, as {@link Encoder} wrote it. */
final class Decoder {
  /** The greatest count, index or address; a few of them add up without overflow. */
  private static final int MOST = (1 << 28) - 1;

  private final String fileName;
  private final ByteBuffer file;

  Decoder(String fileName, ByteBuffer file) {
    this.fileName = fileName;
    this.file = file;
  }

  /** Reads the rest of the file. */
  Code code() {
    int locals = count();
    List<Instruction> instructions = new ArrayList<>();
    do {
      instructions.add(instruction());
    } while (file.hasRemaining());
    return new Code(instructions, locals, fileName);
  }

  private Instruction instruction() {
    int code = nextByte();
    Opcode opcode = Opcode.withCode(code);
    if (opcode == null) {
      throw SvmFormat.fault(fileName, file.position() - 1, "unknown opcode " + code);
    }
    return switch (opcode) {
      case LDCI -> Instruction.with(opcode, number(), Span.NONE);
      case LDCB -> Instruction.with(opcode, number(0, 1) == 1, Span.NONE);
      case JOF, GOTO, CALL, TAILCALL -> Instruction.of(opcode, number(0, MOST), Span.NONE);
      case LD, ST -> Instruction.with(opcode, slot(), Span.NONE);
      case LDF, LDFR ->
          new Instruction(opcode, number(0, MOST), layout(opcode == Opcode.LDFR), Span.NONE);
      case PRIM -> Instruction.with(opcode, primitive(), Span.NONE);
      default -> {
        Primitive operator = opcode.operator();
        yield operator == null
            ? Instruction.of(opcode, 0, Span.NONE)
            : Instruction.with(opcode, operator, Span.NONE);
      }
    };
  }

  private Layout layout(boolean recursive) {
    String name = string();
    int arity = number(0, MOST);
    int locals = count();
    List<Slot> captures = new ArrayList<>();
    for (int i = count(); i > 0; i--) {
      captures.add(slot());
    }
    return new Layout(name, captures, recursive, arity, locals);
  }

  private Primitive primitive() {
    return number(Encoder.MONUS, Encoder.PRINT) == Encoder.MONUS
        ? Primitives.MONUS
        : Primitives.print(string());
  }

  private Slot slot() {
    return new Slot(string(), number(0, MOST), number(0, MOST) - 1);
  }

  String string() {
    StringBuilder text = new StringBuilder();
    for (int i = count(); i > 0; i--) {
      text.append((char) number(0, Character.MAX_VALUE));
    }
    return text.toString();
  }

  /** Reads the number of things that each take at least a byte of what is left of the file. */
  private int count() {
    return number(0, Math.min(file.remaining(), MOST));
  }

  private int number(int least, int most) {
    int offset = file.position();
    long number = number();
    if (number < least || number > most) {
      String found = Long.toUnsignedString(number);
      throw SvmFormat.fault(
          fileName, offset, "expected a number from " + least + " to " + most + ", found " + found);
    }
    return (int) number;
  }

  private long number() {
    int offset = file.position();
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      long next = nextByte();
      if (shift == 63 && next > 1) {
        throw SvmFormat.fault(fileName, offset, "this number does not fit in 64 bits");
      }
      number |= (next & 0x7F) << shift;
      if (next < 0x80) {
        return number;
      }
    }
  }

  private int nextByte() {
    if (!file.hasRemaining()) {
      throw SvmFormat.fault(fileName, file.position(), "the code ends too soon");
    }
    return file.get() & 0xFF;
  }
}
