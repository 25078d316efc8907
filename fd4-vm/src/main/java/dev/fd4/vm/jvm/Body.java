package dev.fd4.vm.jvm;

import dev.fd4.vm.macchina.Instruction;
import dev.fd4.vm.macchina.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the static method that holds the instructions of a {@link TailGroup}, in order. */
final class Body implements Opcodes {
  private static final String RUNTIME_EXCEPTION = "java/lang/RuntimeException";

  /** The code of an instruction whose errors go to {@code handler}. */
  private record Guarded(Label start, Label end, Instruction handler) {}

  private final Plan plan;
  private final Emitter out;
  private final Frame frame;
  private final Loops loops;
  private final @Nullable Recursion recursion;
  private final Exits exits;
  private final Label[] labels;
  private final List<Guarded> guarded = new ArrayList<>();

  private Body(Plan plan, Emitter out, Frame frame, Loops loops, @Nullable Recursion recursion) {
    this.recursion = recursion;
    this.loops = loops;
    this.plan = plan;
    this.out = out;
    this.frame = frame;
    exits = new Exits(plan, out, frame, recursion);
    labels = new Label[plan.code.body.length];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = new Label();
    }
  }

  /** Writes the method, and leaves it to be ended. */
  static Emitter write(TailGroup group, ClassWriter type, Constants constants) {
    Emitter out = new Emitter(type, ACC_STATIC, "body", Frame.descriptor(group.root()), constants);
    Frame frame = new Frame(group, out);
    out.push(0);
    out.local(ISTORE, frame.site);
    Loops loops = new Loops(group, out, frame);
    Recursion recursion =
        group.root().code.recursesDeeply() ? new Recursion(group.root(), out, frame, loops) : null;
    for (Plan plan : group.plans) {
      new Body(plan, out, frame, loops, recursion).write();
    }
    if (recursion != null) {
      recursion.writeReturn();
    }
    return out;
  }

  private void write() {
    Calls calls = new Calls(plan, out, frame, exits, loops, recursion);
    Label start = loops.start(plan);
    out.label(start);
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
      loops.jump(plan, i, operands, plan);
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
