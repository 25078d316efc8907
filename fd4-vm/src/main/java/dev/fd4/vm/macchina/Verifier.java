package dev.fd4.vm.macchina;

import dev.fd4.core.SyntaxException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Checks that code cannot leave its instructions or read past the environment or the stack. Jumps
 * go forward only, so one pass sees every way into an instruction before the instruction itself.
 *
 * <p>It asks no more than that, since compilers differ: code that cannot be reached may follow a
 * TAILCALL, and bindings need not be dropped before a RETURN or the STOP.
 */
final class Verifier {
  /**
   * What is known on reaching an instruction.
   *
   * @param function the address of the FUNCTION whose body it is in, or -1
   * @param end the address after that body, or after the program
   * @param bindings the least length of the environment
   * @param values the number of values above the return address
   */
  private record Shape(int function, int end, int bindings, int values) {
    Shape with(int moreBindings, int moreValues) {
      return new Shape(function, end, bindings + moreBindings, values + moreValues);
    }
  }

  private final String fileName;
  private final Code code;
  private final BitSet starts = new BitSet();
  private final @Nullable Shape[] shapes;
  private int pc;

  Verifier(String fileName, Code code) {
    this.fileName = fileName;
    this.code = code;
    this.shapes = new Shape[code.length()];
  }

  void verify() {
    for (pc = 0; pc < code.length(); pc = code.after(pc)) {
      starts.set(pc);
      if (code.at(pc).opcode() == Opcode.FUNCTION && code.at(pc).target(pc) > code.length()) {
        throw fault("is longer than the rest of the file");
      }
    }
    shapes[0] = new Shape(-1, code.length(), 0, 0);
    for (pc = 0; pc < code.length(); pc = code.after(pc)) {
      Shape shape = shapes[pc];
      if (shape != null) {
        check(code.at(pc), shape);
      }
    }
  }

  private void check(Instruction instruction, Shape shape) {
    int next = code.after(pc);
    switch (instruction.opcode()) {
      case CONST -> flow(next, shape.with(0, 1));
      case ACCESS -> {
        if (Integer.toUnsignedLong(instruction.operand()) >= shape.bindings()) {
          throw fault("reads past an environment of " + values(shape.bindings()));
        }
        flow(next, shape.with(0, 1));
      }
      case FUNCTION -> function(instruction.target(pc), shape);
      case CALL, ADD, SUB -> flow(next, needing(2, shape).with(0, -1));
      case FIX, PRINTN -> flow(next, needing(1, shape));
      case PRINT -> flow(next, shape);
      case SHIFT -> flow(next, needing(1, shape).with(1, -1));
      case DROP -> {
        if (shape.bindings() == 0) {
          throw fault("finds the environment empty");
        }
        flow(next, shape.with(-1, 0));
      }
      case CJUMP -> {
        Shape popped = needing(1, shape).with(0, -1);
        flow(next, popped);
        flow(instruction.target(pc), popped);
      }
      case JUMP -> flow(instruction.target(pc), shape);
      case RETURN -> leave(1, shape);
      case TAILCALL -> leave(2, shape);
      case STOP -> {}
      default -> throw new AssertionError(instruction);
    }
  }

  /** A body has its argument in scope and, if a FIX follows it, the function too. */
  private void function(long end, Shape shape) {
    flow(end, shape.with(0, 1));
    int bound = code.at((int) end).opcode() == Opcode.FIX ? 2 : 1;
    flow(pc + 2, new Shape(pc, (int) end, shape.bindings() + bound, 0));
  }

  private Shape needing(int count, Shape shape) {
    if (shape.values() < count) {
      throw fault("needs " + values(count) + " on the stack, but finds " + shape.values());
    }
    return shape;
  }

  private void leave(int count, Shape shape) {
    if (shape.function() < 0) {
      throw fault("is outside any function");
    }
    if (needing(count, shape).values() > count) {
      throw fault("leaves " + values(shape.values() - count) + " on top of the return address");
    }
  }

  /** Records that control goes from the current instruction to {@code target}. */
  private void flow(long target, Shape shape) {
    if (target >= shape.end()) {
      throw fault(
          shape.function() < 0
              ? "goes past the end of the file, with no STOP"
              : "goes past the end of the function at word " + shape.function());
    }
    int address = (int) target;
    if (!starts.get(address)) {
      throw fault("goes to word " + address + ", which is inside an instruction");
    }
    Shape known = shapes[address];
    if (known != null && known.function() != shape.function()) {
      throw fault("goes to word " + address + ", which another function also reaches");
    }
    if (known != null && known.values() != shape.values()) {
      String counts = values(shape.values()) + " on the stack, and another path with ";
      throw fault("goes to word " + address + " with " + counts + known.values());
    }
    if (known == null || shape.bindings() < known.bindings()) {
      shapes[address] = shape;
    }
  }

  private static String values(int count) {
    return count == 1 ? "1 value" : count + " values";
  }

  private SyntaxException fault(String reason) {
    Instruction instruction = code.at(pc);
    Object subject = instruction.opcode() == Opcode.PRINT ? Opcode.PRINT : instruction;
    return Decoder.fault(fileName, pc, subject + " " + reason);
  }
}
