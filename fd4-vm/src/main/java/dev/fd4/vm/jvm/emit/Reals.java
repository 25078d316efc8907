package dev.fd4.vm.jvm.emit;

import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the short cut for an instruction that has met doubles. The primitive's call follows, for
 * whatever the short cut does not take. The result is boxed, but HotSpot removes a box that is only
 * unboxed again, so the parts of a formula stay in the processor's registers.
 */
record Reals(Emitter out, Operands operands, Instruction i) implements Opcodes {
  private static final String DOUBLE = "java/lang/Double";

  /** {@code r = real(b) * real(c); if (isFinite(r)) push r and goto done;} */
  void arithmetic(Label done) {
    Label other = new Label();
    compute(i.op == Op.MULTIPLY ? DMUL : i.op == Op.ADD || i.op == Op.ADD_K ? DADD : DSUB, other);
    out.callStatic(DOUBLE, "valueOf", "(D)L" + DOUBLE + ";");
    out.jump(GOTO, done);
    out.label(other);
    out.op(POP2);
  }

  /**
   * Compares by the sign of the difference, and jumps to {@code otherwise} by the opcode {@code
   * unless}.
   */
  void comparison(int unless, Label holds, Label otherwise) {
    Label other = new Label();
    compute(DSUB, other);
    out.op(DCONST_0);
    out.op(DCMPL);
    out.jump(unless, otherwise);
    out.jump(GOTO, holds);
    out.label(other);
    out.op(POP2);
  }

  /** Pushes a double, and goes to {@code other} unless it is the answer. */
  private void compute(int operation, Label other) {
    for (boolean first : new boolean[] {true, false}) {
      operands.push(i.b, false);
      operands.pushSecond(false);
      if (!first) {
        out.op(SWAP);
      }
      out.callStatic(Names.SUPPORT, "real", "(" + Names.AN_OBJECT + Names.AN_OBJECT + ")D");
    }
    out.op(operation);
    out.op(DUP2);
    out.callStatic(DOUBLE, "isFinite", "(D)Z");
    out.jump(IFEQ, other);
  }
}
