package dev.fd4.vm.register.compile;

import static dev.fd4.vm.register.code.Instruction.NONE;

import dev.fd4.core.Span;
import dev.fd4.core.term.Term;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.code.PairPath;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the calls of primitives that give a value, with the registers from {@code free} up to
 * work in.
 */
record PrimitiveCalls(Assembly out, Variables variables, Conditions.Operands scope, int free) {
  void compile(Term.Prim term, int target) {
    Span span = term.span();
    int op = Intrinsics.op(term.primitive());
    List<Term> operands = term.operands();
    Facts.Part whole = op == Op.HEAD || op == Op.TAIL ? scope.part(operands.get(0)) : null;
    if (whole != null
        && Objects.equals(out.facts().outcome(new Facts.Match(whole, Facts.PAIR)), true)) {
      int root = variables.find(whole.variable(), free, span);
      out.add(Op.PART, target, root, span).k = PairPath.then(whole.path(), op == Op.TAIL);
      return;
    }
    boolean swapped = op == Op.ADD && immediate(operands.get(0)) != null;
    boolean hasImmediateForm = op == Op.ADD || op == Op.SUBTRACT || op == Op.MONUS;
    Long k = hasImmediateForm ? immediate(operands.get(swapped ? 0 : 1)) : null;
    Instruction instruction;
    if (k != null) {
      int subject = scope.operand(operands.get(swapped ? 1 : 0), free);
      instruction = out.add(op + (Op.ADD_K - Op.ADD), target, subject, span);
      instruction.k = k;
      instruction.swapped = swapped;
    } else if (op == Op.PRIMITIVE) {
      int[] registers = scope.operands(operands, free);
      instruction = out.add(op, target, NONE, span);
      out.setOperands(instruction, registers);
    } else {
      int[] registers = scope.operands(operands, free);
      instruction = out.add(op, target, registers[0], span);
      instruction.c = registers.length > 1 ? registers[1] : NONE;
    }
    instruction.primitive = term.primitive();
  }

  /** Returns the value of a constant that can be an instruction's {@code k}. */
  private static @Nullable Long immediate(Term term) {
    return term instanceof Term.Const c && c.value() instanceof Long k && k >= 0 ? k : null;
  }
}
