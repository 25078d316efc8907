package dev.fd4.simpl.svml;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.machines.stepping.OperandStack;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Term;
import java.util.List;
import java.util.function.Function;

/**
 * A term evaluates the operands of a call from left to right, and SVML pushes them from right to
 * left. This class holds both halves of why nobody can tell: when the compiler may reverse them,
 * and which error the machine raises if several of the reversed ones fail.
 */
final class EvaluationOrder {
  /** ⊥: what the operator at {@code address} leaves on the stack when it fails. */
  private record Bottom(GuestError error, int address) {}

  private EvaluationOrder() {}

  /**
   * Returns whether these operands may be evaluated last to first: all but one are values, or all
   * are made of values and simPL's operators, which have no effect but to fail.
   */
  static boolean mayReverse(List<Term> operands) {
    int computed = 0;
    for (Term operand : operands) {
      computed += isValue(operand) ? 0 : 1;
    }
    return computed <= 1 || areArithmetic(operands);
  }

  static boolean isValue(Term term) {
    return term instanceof Term.Var
        || term instanceof Term.Const
        || term instanceof Term.Lam
        || term instanceof Term.Fix;
  }

  private static boolean areArithmetic(List<Term> terms) {
    Meter.current().tick(terms.size());
    for (Term term : terms) {
      boolean operator =
          term instanceof Term.Prim call && Opcode.calling(call.primitive()) != Opcode.PRIM;
      if (!(operator ? areArithmetic(term.children()) : isValue(term))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the error that comes first in the source, given that the operator at {@code pc} has
   * popped its operands and failed. It leaves ⊥, and the loads and operators after it run on, an
   * operator passing on its leftmost ⊥. If they end in a call that has that ⊥ as an operand, the
   * leftmost operand that is ⊥ has the error. The stack is left fit only for unwinding.
   */
  static GuestError firstError(
      GuestError error,
      Code code,
      int pc,
      OperandStack stack,
      Function<Instruction, Object> load,
      Run run) {
    Bottom first = new Bottom(error, pc);
    stack.push(first);
    int height = stack.size();
    Instruction next = code.at(++pc);
    for (; next.opcode().loads() || next.opcode().operator() != null; next = code.at(++pc)) {
      run.step();
      stack.push(next.opcode().loads() ? load.apply(next) : operate(next, pc, stack, run));
      height = Math.min(height, stack.size());
    }
    boolean call = next.opcode() == Opcode.CALL || next.opcode() == Opcode.TAILCALL;
    if (call && stack.size() - height <= next.operand()) {
      while (!(stack.peek() instanceof Bottom)) {
        stack.pop();
      }
      first = (Bottom) stack.peek();
    }
    return first.error().at(code.span(first.address()));
  }

  private static Object operate(Instruction operator, int address, OperandStack stack, Run run) {
    Object[] operands = stack.pop(operator.primitive().arity());
    for (Object operand : operands) {
      if (operand instanceof Bottom) {
        return operand;
      }
    }
    try {
      return operator.primitive().apply(run, operands);
    } catch (GuestError error) {
      return new Bottom(error, address);
    }
  }
}
