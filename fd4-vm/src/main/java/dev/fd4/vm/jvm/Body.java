package dev.fd4.vm.jvm;

import dev.fd4.vm.macchina.Instruction;
import dev.fd4.vm.macchina.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the static method that holds a function's instructions, one after the other. */
final class Body implements Opcodes {
  private static final String RUNTIME_EXCEPTION = "java/lang/RuntimeException";

  /** The code of an instruction whose errors go to {@code handler}. */
  private record Guarded(Label start, Label end, Instruction handler) {}

  private final Plan plan;
  private final Emitter out;
  private final Frame frame;
  private final Exits exits;
  private final Label[] labels;
  private final List<Guarded> guarded = new ArrayList<>();

  private Body(Plan plan, Emitter out) {
    this.plan = plan;
    this.out = out;
    frame = new Frame(plan, out);
    exits = new Exits(plan, out, frame);
    labels = new Label[plan.code.body.length];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = new Label();
    }
  }

  /** Writes the method and returns its length in bytes. */
  static int write(Plan plan, ClassWriter type, Constants constants) {
    Emitter out = new Emitter(type, ACC_STATIC, "body", Frame.descriptor(plan), constants);
    new Body(plan, out).write();
    return out.end();
  }

  private void write() {
    out.push(0);
    out.local(ISTORE, frame.site);
    Calls calls = new Calls(plan, out, frame, exits);
    Label start = out.here();
    for (Instruction i : plan.code.body) {
      if (plan.isReachable(i)) {
        out.label(labels[i.index]);
        write(i, calls);
      }
    }
    Label end = out.here();
    for (Guarded code : guarded) {
      out.method.visitTryCatchBlock(
          code.start(), code.end(), labels[code.handler().index], Names.GUEST_ERROR);
    }
    out.method.visitTryCatchBlock(start, end, exits.failure, RUNTIME_EXCEPTION);
    exits.write();
  }

  private void write(Instruction i, Calls calls) {
    Operands operands = new Operands(plan, out, frame, exits, i);
    Operations operations = new Operations(plan, out, exits, operands, i);
    if (i.isCall()) {
      calls.call(i, operands, calls.checksOutcome(i) ? suspended(i) : exits.failure);
    } else if (i.isBranch()) {
      operations.test(labels[i.target.index]);
    } else if (i.op == Op.JUMP) {
      boxFor(i.target, plan.integers(i));
      out.jump(GOTO, labels[i.target.index]);
    } else if (i.op == Op.LOOP) {
      calls.loop(i, operands, 0);
    } else if (i.op == Op.RETURN) {
      calls.doReturn(i, operands);
    } else if (i.op == Op.RAISE) {
      raise(i, operands);
    } else {
      // A CATCH finds its error on the operand stack.
      if (i.op != Op.CATCH) {
        operations.value();
      }
      operands.store();
    }
    if (i.handler != null) {
      guarded.add(new Guarded(labels[i.index], out.here(), i.handler));
    }
    if (i.fallsThrough()) {
      BitSet unboxed = (BitSet) plan.integers(i).clone();
      if (i.writes()) {
        unboxed.set(i.a, plan.yieldsInteger(i));
      }
      boxFor(plan.code.body[i.index + 1], unboxed);
    }
  }

  private Label suspended(Instruction call) {
    return call.handler == null
        ? exits.during(call)
        : exits.during(call, labels[call.handler.index]);
  }

  /** An error that the function raises itself is a jump: nothing is thrown. */
  private void raise(Instruction i, Operands operands) {
    operands.mark();
    operands.push(i.b, false);
    out.callStatic(
        "dev/fd4/core/values/DataPrimitives",
        "error",
        "(" + Names.AN_OBJECT + ")" + Names.A_GUEST_ERROR);
    if (i.handler == null) {
      out.type(CHECKCAST, RUNTIME_EXCEPTION);
    }
    out.jump(GOTO, i.handler == null ? exits.failure : labels[i.handler.index]);
  }

  /** Boxes the integers that other paths to {@code next} bring as references. */
  private void boxFor(Instruction next, BitSet unboxed) {
    for (int r = unboxed.nextSetBit(0); r >= 0; r = unboxed.nextSetBit(r + 1)) {
      if (plan.live(next).get(r) && !plan.integers(next).get(r)) {
        frame.load(r, true);
        out.box();
        frame.store(r, false);
      }
    }
  }
}
