package dev.fd4.vm.jvm.emit;

import static dev.fd4.vm.jvm.emit.Names.AN_OBJECT;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.run.Closure;
import dev.fd4.vm.register.run.Routine;
import java.util.Arrays;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Translates an instruction that makes a closure or reads one. */
final class Closures implements Opcodes {
  private final Plan plan;
  private final Emitter out;
  private final Operands operands;
  private final Instruction i;

  Closures(Plan plan, Emitter out, Operands operands, Instruction i) {
    this.plan = plan;
    this.out = out;
    this.operands = operands;
    this.i = i;
  }

  private static String type(int captures, boolean unboxed) {
    return Type.getInternalName(Closure.layout(captures, unboxed));
  }

  /**
   * {@code new Closure(CODE, x, y)}, or {@code new TwoUnboxed(CODE, x, null, 0, n)} with an
   * integer.
   */
  void make() {
    Routine function = Routine.calledBy(i);
    int fields = Closure.fields(function.captures);
    int filled = Math.min(fields, i.operands.length);
    boolean unboxed = false;
    for (int j = 0; j < filled; j++) {
      unboxed |= operands.isInteger(i.operands[j]);
    }
    String type = type(function.captures, unboxed);
    out.type(NEW, type);
    out.op(DUP);
    out.constant(function, Names.CODE);
    for (int j = 0; j < fields; j++) {
      if (j < filled) {
        operands.pushReference(i.operands[j]);
      } else {
        out.op(ACONST_NULL);
      }
    }
    if (i.operands.length > fields) {
      operands.pushArray(Arrays.copyOfRange(i.operands, fields, i.operands.length));
    } else if (fields == Closure.MAX_FIELDS) {
      out.field(GETSTATIC, Names.CLOSURE, "NO_MORE", Names.OBJECTS);
    }
    for (int j = 0; unboxed && j < fields; j++) {
      if (j < filled) {
        operands.pushUnboxed(i.operands[j]);
      } else {
        out.op(LCONST_0);
      }
    }
    String references =
        AN_OBJECT.repeat(fields) + (fields == Closure.MAX_FIELDS ? Names.OBJECTS : "");
    out.call(
        INVOKESPECIAL,
        type,
        "<init>",
        "(" + Names.A_CODE + references + "J".repeat(unboxed ? fields : 0) + ")V");
  }

  /**
   * {@code self.ref0 != null ? self.ref0 : self.int0}, unboxed once it is seen to be an integer.
   */
  void captured() {
    boolean integer = plan.yieldsInteger(i);
    if (integer) {
      operands.mark();
      reference();
      out.callStatic(Names.SLOTS, "isInteger", "(" + AN_OBJECT + ")Z");
      out.jump(IFEQ, operands.exit());
    }
    reference();
    if (i.c >= Closure.MAX_FIELDS) {
      if (integer) {
        out.unbox();
      }
      return;
    }
    Label boxed = new Label();
    Label done = new Label();
    out.op(DUP);
    out.jump(IFNONNULL, integer ? boxed : done);
    out.op(POP);
    field(type(plan.code.captures, true), "int" + i.c, "J");
    if (integer) {
      out.jump(GOTO, done);
      out.label(boxed);
      out.unbox();
    } else {
      out.box();
    }
    out.label(done);
  }

  private void reference() {
    String type = type(plan.code.captures, false);
    if (i.c < Closure.MAX_FIELDS) {
      field(type, "ref" + i.c, AN_OBJECT);
    } else {
      field(type, "more", Names.OBJECTS);
      out.push(i.c - Closure.MAX_FIELDS);
      out.op(AALOAD);
    }
  }

  private void field(String type, String name, String descriptor) {
    operands.push(Code.SELF, false);
    out.type(CHECKCAST, type);
    out.field(GETFIELD, type, name, descriptor);
  }
}
