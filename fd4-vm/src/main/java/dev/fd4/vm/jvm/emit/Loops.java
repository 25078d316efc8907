package dev.fd4.vm.jvm.emit;

import static dev.fd4.vm.register.code.Code.ARGUMENTS;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.jvm.plan.TailGroup;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.run.HeapStack;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Translates the tail calls that stay within a {@link TailGroup}, as jumps. */
final class Loops implements Opcodes {

  private final TailGroup group;
  private final Emitter out;
  private final Locals frame;
  private final List<Label> starts = new ArrayList<>();

  /** The local in which loops count their turns, which they report in batches. */
  private int turns = -1;

  /**
   * Whether one turn may allocate so much that a pause, to measure memory, cannot wait for the
   * batch.
   */
  private boolean callsPrimitives;

  /** Writes the method's prologue. */
  Loops(TailGroup group, Emitter out, Locals frame) {
    this.group = group;
    this.out = out;
    this.frame = frame;
    for (Plan plan : group.plans) {
      starts.add(new Label());
      for (Instruction i : plan.code.body) {
        callsPrimitives |= i.op == Op.PRIMITIVE;
        if (turns < 0 && plan.isReachable(i) && !plan.isCounted(i) && jumps(plan, i)) {
          turns = frame.allocate(1);
          out.push(0);
          out.local(ISTORE, turns);
        }
      }
    }
  }

  private boolean jumps(Plan plan, Instruction i) {
    return plan.isLoop(i) || (i.isTailCall() && !group.targets(plan, i).isEmpty());
  }

  Label start(Plan plan) {
    return starts.get(group.plans.indexOf(plan));
  }

  /** Jumps to the callee if it is in the group. Returns whether it surely is. */
  boolean tryJump(Plan plan, Instruction call, Operands operands) {
    for (Plan target : group.targets(plan, call)) {
      if (call.callee != null) {
        jump(plan, call, operands, target);
        return true;
      }
      Label other = new Label();
      operands.requireCallee(target.code, other);
      jump(plan, call, operands, target);
      out.label(other);
    }
    return false;
  }

  /** Goes to the start of {@code target}, whose arguments are in place but for their boxes. */
  void jump(Plan plan, Instruction i, Operands operands, Plan target) {
    operands.requireParameters(target, 0);
    if (!plan.isCounted(i)) {
      // if ((++turns & stack.turnMask) == 0 && stack.stopsLoop()) suspend;
      Label next = new Label();
      out.method.visitIincInsn(turns, 1);
      out.local(ILOAD, turns);
      if (callsPrimitives) {
        out.local(ALOAD, Locals.STACK);
        out.field(GETFIELD, Names.STACK, "turnMask", "I");
      } else {
        out.push(HeapStack.TURNS - 1);
      }
      out.op(IAND);
      out.jump(IFNE, next);
      out.push(i.index);
      out.local(ISTORE, frame.site);
      out.local(ALOAD, Locals.STACK);
      out.callVirtual(Names.STACK, "stopsLoop", "()Z");
      out.jump(IFNE, operands.exit());
      out.label(next);
    }
    for (int r = target.code.firstInput(); r < ARGUMENTS + target.code.arity; r++) {
      boolean integer = target.integerParameters.get(r);
      if (operands.isInteger(r) != integer) {
        operands.push(r, integer);
        frame.store(r, integer);
      }
    }

    out.jump(GOTO, start(target));
  }

  /** {@code stack.endLoop(turns); turns = 0;} on every way out of the method. */
  void reportTurns() {
    if (turns >= 0) {
      out.local(ALOAD, Locals.STACK);
      out.local(ILOAD, turns);
      out.callVirtual(Names.STACK, "endLoop", "(I)V");
      out.push(0);
      out.local(ISTORE, turns);
    }
  }
}
