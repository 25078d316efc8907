package dev.fd4.vm.jvm.emit;

import static java.util.Objects.requireNonNull;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.register.code.Instruction;
import org.objectweb.asm.Label;

/**
 * Runs {@code (cons X (f …))} as a loop that builds the list from the front, which is known as tail
 * recursion modulo cons. The frames still count toward the depth limit, and a suspension makes real
 * ones of them, so no program can tell.
 */
final class ListRecursion extends Recursion {
  /** The locals with the first cell and the last. Both are null while no frame waits. */
  private final int first;

  private final int last;

  ListRecursion(Plan plan, Emitter out, Locals frame, Loops loops) {
    super(plan, out, frame, loops);
    first = frame.allocate(1);
    last = frame.allocate(1);
    for (int local : new int[] {first, last}) {
      out.op(ACONST_NULL);
      out.local(ASTORE, local);
    }
  }

  /** {@code last = Support.append(last, x); if (first == null) first = last;} */
  @Override
  void keep(Instruction call, Operands operands) {
    Label started = new Label();
    out.local(ALOAD, last);
    operands.push(requireNonNull(call.consOfResult()).b, false);
    out.callStatic(
        Names.SUPPORT, "append", "(" + Names.A_PAIR + Names.AN_OBJECT + ")" + Names.A_PAIR);
    out.local(ASTORE, last);
    out.local(ALOAD, first);
    out.jump(IFNONNULL, started);
    out.local(ALOAD, last);
    out.local(ASTORE, first);
    out.label(started);
  }

  @Override
  String pushKept() {
    out.local(ALOAD, first);
    return Names.A_PAIR;
  }

  /** {@code return Support.end(first, last, result);} */
  @Override
  void writeReturn() {
    out.label(returning);
    out.local(ALOAD, first);
    out.local(ALOAD, last);
    pushResult();
    out.callStatic(
        Names.SUPPORT,
        "end",
        "(" + Names.A_PAIR + Names.A_PAIR + Names.AN_OBJECT + ")" + Names.AN_OBJECT);
    out.op(ARETURN);
  }
}
