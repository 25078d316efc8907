package dev.fd4.vm.jvm.emit;

import static dev.fd4.vm.jvm.emit.Names.AN_OBJECT;
import static dev.fd4.vm.register.code.Code.ARGUMENTS;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.register.code.Instruction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Runs the recursion of a function that has been seen to go deep as a loop. A call of itself leaves
 * a frame on the heap stack, just as the interpreter would, and jumps to the start; a return takes
 * the last such frame back. That needs no Java stack, and no long run of returns, which a processor
 * cannot predict.
 */
class Recursion implements Opcodes {
  /** A call, and where its caller goes on. */
  private record Site(Instruction call, Label after) {}

  final Plan plan;
  final Emitter out;
  final Locals frame;
  private final Loops loops;
  final Label returning = new Label();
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

  /** Returns how a function's calls of itself become jumps, or null if they stay calls. */
  static @Nullable Recursion of(Plan plan, Emitter out, Locals frame, Loops loops) {
    int calls = 0;
    int conses = 0;
    for (Instruction i : plan.code.body) {
      if (plan.isReachable(i) && isRecursion(plan, i)) {
        calls++;
        conses += i.consOfResult() == null ? 0 : 1;
      }
    }
    if (conses > 0 && conses == calls && !plan.returnsInteger) {
      return new ListRecursion(plan, out, frame, loops);
    }
    return plan.code.recursesDeeply() ? new Recursion(plan, out, frame, loops) : null;
  }

  /** An error would pass by a handler in a frame that is not on the Java stack. */
  static boolean isRecursion(Plan plan, Instruction i) {
    return plan.isSelfCall(i) && !i.isTailCall() && i.handler == null;
  }

  /** Makes a call of the function itself, or falls through if the depth limit is too near. */
  void descend(Instruction call, Operands operands, Label after) {
    sites.add(new Site(call, after));
    Label refused = new Label();
    operands.requireParameters(plan, call.a);
    // if (descend(stack, depth, a, index)) { stack.put(depth, 2, x); ...; depth += a; waiting++;
    // goto start; }
    frame.pushStackAndDepth();
    out.push(call.a);
    out.push(call.index);
    out.callStatic(Names.SELF_CALLS, "descend", "(" + Names.A_STACK + "JII)Z");
    out.jump(IFEQ, refused);
    keep(call, operands);
    for (int r = plan.code.firstInput(); r < ARGUMENTS + call.c; r++) {
      operands.push(call.a + r, plan.integerParameters.get(r));
      frame.store(r, plan.integerParameters.get(r));
    }
    moveFrame(call.a, 1);
    out.jump(GOTO, loops.start(plan));
    out.label(refused);
  }

  /** Keeps what the frame needs once {@code call} has returned. */
  void keep(Instruction call, Operands operands) {
    BitSet live = plan.liveDuring(call);
    for (int r = live.nextSetBit(0); r >= 0; r = live.nextSetBit(r + 1)) {
      frame.save(r, operands.isInteger(r));
    }
  }

  /** Returns the value on the operand stack. */
  void doReturn() {
    out.local(plan.returnsInteger ? LSTORE : ASTORE, result);
    out.jump(GOTO, returning);
  }

  /** {@code handOver(stack, CODE, depth, waiting);} when the method is left early. */
  void handOver() {
    out.local(ALOAD, Locals.STACK);
    out.constant(plan.code, Names.CODE);
    out.local(LLOAD, Locals.DEPTH);
    out.local(ILOAD, waiting);
    out.callStatic(
        Names.SELF_CALLS,
        "handOver",
        "(" + Names.A_STACK + Names.A_CODE + "JI" + pushKept() + ")V");
  }

  /** Pushes what the frames have kept outside the heap stack, and returns its descriptor. */
  String pushKept() {
    return "";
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

  void pushResult() {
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
