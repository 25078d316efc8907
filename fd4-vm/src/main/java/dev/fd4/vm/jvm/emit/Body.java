package dev.fd4.vm.jvm.emit;

import dev.fd4.core.runtime.Meter;
import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.jvm.plan.TailGroup;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes the static method that holds the instructions of a {@link TailGroup}, in order. */
final class Body implements Opcodes {
  private static final String RUNTIME_EXCEPTION = "java/lang/RuntimeException";

  private final Plan plan;
  private final Emitter out;
  private final Locals frame;
  private final Loops loops;
  private final @Nullable Recursion recursion;
  private final Exits exits;
  private final Label[] labels;

  /** Where the code of each instruction ends. */
  private final Label[] ends;

  private Body(Plan plan, Emitter out, Locals frame, Loops loops, @Nullable Recursion recursion) {
    this.recursion = recursion;
    this.loops = loops;
    this.plan = plan;
    this.out = out;
    this.frame = frame;
    exits = new Exits(plan, out, frame, loops, recursion);
    labels = new Label[plan.code.body.length];
    ends = new Label[labels.length];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = new Label();
      ends[i] = new Label();
    }
  }

  /** Writes the method, and leaves it to be ended. */
  static Emitter write(TailGroup group, ClassVisitor type, Constants constants) {
    Emitter out = new Emitter(type, ACC_STATIC, "body", Locals.descriptor(group.root()), constants);
    Locals frame = new Locals(group, out);
    out.push(0);
    out.local(ISTORE, frame.site);
    Loops loops = new Loops(group, out, frame);
    Recursion recursion = Recursion.of(group.root(), out, frame, loops);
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
    Meter meter = Meter.current();
    Label start = loops.start(plan);
    Label end = new Label();
    declareHandlers(start, end);
    out.label(start);
    for (Instruction i : plan.code.body) {
      if (plan.isReachable(i)) {
        meter.tick(4);
        out.label(labels[i.index]);
        write(i, calls);
      }
    }
    out.label(end);
    exits.write();
  }

  /** ASM must be told of each range before its labels are placed. The first that fits is taken. */
  private void declareHandlers(Label start, Label end) {
    for (Instruction i : plan.code.body) {
      if (plan.isReachable(i) && plan.mayOverflow(i)) {
        out.method.visitTryCatchBlock(
            labels[i.index], ends[i.index], exits.onOverflow(i), "java/lang/ArithmeticException");
      }
      if (plan.isReachable(i) && i.handler != null) {
        out.method.visitTryCatchBlock(
            labels[i.index],
            ends[i.index],
            exits.throwingTo(labels[i.handler.index]),
            Names.GUEST_ERROR);
      }
    }
    out.method.visitTryCatchBlock(start, end, exits.throwingTo(exits.failure), RUNTIME_EXCEPTION);
  }

  private void write(Instruction i, Calls calls) {
    Operands operands = new Operands(plan, out, frame, exits, i);
    Operations operations = new Operations(plan, out, operands, i);
    if (i.isCall()) {
      calls.call(i, operands, calls.checksOutcome(i) ? suspended(i) : exits.failure);
    } else if (plan.assumesTrue(i)) {
      operands.mark();
      operations.test(exits.before(i));
    } else if (i.isBranch()) {
      operations.test(labels[i.target.index]);
    } else if (i.op == Op.JUMP) {
      boxFor(i.target, plan.integers(i));
      out.jump(GOTO, labels[i.target.index]);
    } else if (i.op == Op.LOOP) {
      loops.jump(plan, i, operands, plan);
    } else if (i.op == Op.STEP) {
      // stack.steps(k);
      operands.mark();
      out.local(ALOAD, Locals.STACK);
      out.push((int) i.k);
      out.callVirtual(Names.STACK, "steps", "(I)V");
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
    if (i.handler != null || plan.mayOverflow(i)) {
      out.label(ends[i.index]);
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
        Names.DATA_PRIMITIVES, "error", "(" + Names.AN_OBJECT + ")" + Names.A_GUEST_ERROR);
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
