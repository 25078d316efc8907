package dev.fd4.vm.jvm.emit;

import static dev.fd4.vm.jvm.emit.Names.AN_OBJECT;
import static dev.fd4.vm.register.code.Code.ARGUMENTS;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.register.code.Instruction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Runs the recursion of a function that has been seen to go deep as a loop. A call of itself leaves
 * a frame on the heap stack, just as the interpreter would, and jumps to the start; a return takes
 * the last such frame back. That needs no Java stack, and no long run of returns, which a processor
 * cannot predict.
 */
final class Recursion implements Opcodes {
  /** A call, and where its caller goes on. */
  private record Site(Instruction call, Label after) {}

  private final Plan plan;
  private final Emitter out;
  private final Locals frame;
  private final Loops loops;
  private final Label returning = new Label();
  private final List<Site> sites = new ArrayList<>();

  /** The locals with the number of frames left waiting, and with the value being returned. */
  private final int waiting;

  private final int result;

  /** Writes the method's prologue. */
  Recursion(Plan plan, Emitter out, Locals frame, Loops loops) {
    this.plan = plan;
    this.out = out;
    this.frame = frame;
    this.loops = loops;
    waiting = frame.allocate(1);
    result = frame.allocate(2);
    out.push(0);
    out.local(ISTORE, waiting);
  }

  /** Makes a call of the function itself, or falls through if the depth limit is too near. */
  void descend(Instruction call, Operands operands, Label after) {
    sites.add(new Site(call, after));
    Label refused = new Label();
    operands.requireParameters(plan, call.a);
    // if (stack.descend(depth, a, index)) { stack.put(depth, 2, x); ...; depth += a; waiting++;
    // goto start; }
    frame.pushStackAndDepth();
    out.push(call.a);
    out.push(call.index);
    out.callVirtual(Names.STACK, "descend", "(JII)Z");
    out.jump(IFEQ, refused);
    BitSet live = plan.liveDuring(call);
    for (int r = live.nextSetBit(0); r >= 0; r = live.nextSetBit(r + 1)) {
      frame.save(r, operands.isInteger(r));
    }
    for (int r = plan.code.firstInput(); r < ARGUMENTS + call.c; r++) {
      operands.push(call.a + r, plan.integerParameters.get(r));
      frame.store(r, plan.integerParameters.get(r));
    }
    moveFrame(call.a, 1);
    out.jump(GOTO, loops.start(plan));
    out.label(refused);
  }

  /** Returns the value on the operand stack. */
  void doReturn() {
    out.local(plan.returnsInteger ? LSTORE : ASTORE, result);
    out.jump(GOTO, returning);
  }

  /** {@code stack.handOver(CODE, depth, waiting);} when the method is left early. */
  void handOver() {
    out.local(ALOAD, Locals.STACK);
    out.constant(plan.code, Names.CODE);
    out.local(LLOAD, Locals.DEPTH);
    out.local(ILOAD, waiting);
    out.callVirtual(Names.STACK, "handOver", "(" + Names.A_CODE + "JI)V");
  }

  /** Writes the code that all returns go through. */
  void writeReturn() {
    Label last = new Label();
    out.label(returning);
    out.local(ILOAD, waiting);
    out.jump(IFEQ, last);
    out.local(ALOAD, Locals.STACK);
    out.local(ILOAD, waiting);
    out.callVirtual(Names.STACK, "ascend", "(I)V");
    for (int s = 0; s < sites.size(); s++) {
      Label other = new Label();
      if (s < sites.size() - 1) {
        // if (stack.unboxed(depth, 0) == index)
        read(0, true);
        out.pushLong(sites.get(s).call().index);
        out.op(LCMP);
        out.jump(IFNE, other);
      }
      resume(sites.get(s));
      out.label(other);
    }
    out.label(last);
    pushResult();
    out.op(plan.returnsInteger ? LRETURN : ARETURN);
  }

  /** {@code depth -= a; waiting--; x = stack.reference(depth, 2); ...} */
  private void resume(Site site) {
    Instruction call = site.call();
    moveFrame(-call.a, -1);
    BitSet live = plan.liveDuring(call);
    for (int r = live.nextSetBit(0); r >= 0; r = live.nextSetBit(r + 1)) {
      read(r, plan.integers(call).get(r));
      frame.store(r, plan.integers(call).get(r));
    }
    pushResult();
    frame.store(call.a, plan.returnsInteger);
    out.jump(GOTO, site.after());
  }

  private void pushResult() {
    out.local(plan.returnsInteger ? LLOAD : ALOAD, result);
  }

  private void read(int register, boolean integer) {
    frame.pushStackAndDepth();
    out.push(register);
    out.callVirtual(
        Names.STACK, integer ? "unboxed" : "reference", "(JI)" + (integer ? "J" : AN_OBJECT));
  }

  private void moveFrame(int slots, int frames) {
    out.local(LLOAD, Locals.DEPTH);
    out.pushLong(slots);
    out.op(LADD);
    out.local(LSTORE, Locals.DEPTH);
    out.method.visitIincInsn(waiting, frames);
  }
}
