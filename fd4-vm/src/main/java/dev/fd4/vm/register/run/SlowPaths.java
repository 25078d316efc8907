package dev.fd4.vm.register.run;

import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import dev.fd4.vm.register.code.Instruction;

/** The parts of instructions that are rare or long, kept out of the interpreter's loop. */
final class SlowPaths {
  private SlowPaths() {}

  /** Does arithmetic that overflowed, or whose operands are boxed or are not integers. */
  static void arithmetic(HeapStack stack, Instruction i, int fp) {
    Object result = binary(stack, i, fp);
    if (!(result instanceof Long)) {
      i.generic = true;
    }
    Slots.setUnboxed(stack.refs, stack.ints, fp + i.a, result);
  }

  /** Makes a comparison whose operands are boxed or are not integers. */
  static boolean related(HeapStack stack, Instruction i, int fp) {
    if (i.primitive == null) {
      return Term.Test.ZERO.holds(stack.value(fp + i.b));
    }
    Object result = binary(stack, i, fp);
    return result instanceof Boolean holds ? holds : Term.Test.ZERO.holds(result);
  }

  private static Object binary(HeapStack stack, Instruction i, int fp) {
    Object b = operand(stack, fp + i.b);
    Object c = i.c == Instruction.NONE ? Long.valueOf(i.k) : operand(stack, fp + i.c);
    if (!(b instanceof Long && c instanceof Long)) {
      i.generic = true;
    }
    Primitive.Binary operation = (Primitive.Binary) i.primitive().implementation();
    Object result = i.swapped ? operation.call(stack.run, c, b) : operation.call(stack.run, b, c);
    // Only now is the primitive known to take doubles: those of the typed languages fail.
    if (b instanceof Double || c instanceof Double) {
      i.real = true;
    }
    return result;
  }

  /** Reads a slot and leaves it unboxed, so that the next use of it need not come here. */
  private static Object operand(HeapStack stack, int slot) {
    Object value = stack.value(slot);
    Slots.setUnboxed(stack.refs, stack.ints, slot, value);
    return value;
  }

  static Object primitive(HeapStack stack, Instruction i, int fp) {
    int[] r = i.operands;
    Primitive.Implementation implementation = i.primitive().implementation();
    if (r.length == 1 && implementation instanceof Primitive.Unary unary) {
      return unary.call(stack.run, stack.value(fp + r[0]));
    }
    if (r.length == 2 && implementation instanceof Primitive.Binary binary) {
      return binary.call(stack.run, stack.value(fp + r[0]), stack.value(fp + r[1]));
    }
    if (r.length == 3 && implementation instanceof Primitive.Ternary ternary) {
      return ternary.call(
          stack.run, stack.value(fp + r[0]), stack.value(fp + r[1]), stack.value(fp + r[2]));
    }
    Object[] operands = new Object[r.length];
    for (int j = 0; j < r.length; j++) {
      operands[j] = stack.value(fp + r[j]);
    }
    return implementation.apply(stack.run, operands);
  }
}
