package dev.fd4.vm.macchina;

import static dev.fd4.vm.macchina.Instruction.NONE;

import dev.fd4.core.Span;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Nil;
import java.util.ArrayList;
import java.util.List;

/**
 * Compiles conditions to branches, so that no boolean is made just to be tested. The code goes on
 * if the condition holds, and otherwise takes one of the jumps that are added to {@code no}.
 */
final class Conditions {
  /** Compiles an operand and returns its register, using those from {@code free} up if need be. */
  interface Operands {
    int operand(Term term, int free);
  }

  private final Assembly out;
  private final Operands operands;
  private final int free;

  Conditions(Assembly out, Operands operands, int free) {
    this.out = out;
    this.operands = operands;
    this.free = free;
  }

  void compile(Term.If conditional, List<Instruction> no) {
    Term condition = conditional.condition();
    if (conditional.test() == Term.Test.TRUE) {
      truth(condition, conditional.span(), no);
    } else if (condition instanceof Term.Prim call && Intrinsics.op(call.primitive()) == Op.MONUS) {
      no.add(comparison(call));
    } else {
      Instruction zero = branch(Op.IF_RELATED_K, condition, conditional.span());
      zero.relation = Instruction.EQUAL;
      no.add(zero);
    }
  }

  /** Compiles a boolean. If it is none, the error is reported at {@code span}. */
  private void truth(Term condition, Span span, List<Instruction> no) {
    if (condition instanceof Term.Const constant && constant.value() instanceof Boolean holds) {
      if (!holds) {
        no.add(out.add(Op.JUMP, NONE, NONE, span));
      }
    } else if (condition instanceof Term.If inner) {
      nested(inner, span, no);
    } else if (condition instanceof Term.Prim call && isTest(call)) {
      no.add(
          Intrinsics.op(call.primitive()) == Op.IF_PAIR
              ? branch(Op.IF_PAIR, call.operands().get(0), span)
              : comparison(call));
    } else {
      no.add(branch(Op.IF_TRUE, condition, span));
    }
  }

  static boolean isTest(Term.Prim call) {
    int op = Intrinsics.op(call.primitive());
    return op == Op.IF_PAIR || op == Op.IF_RELATED;
  }

  /** Compiles a conditional that is itself a condition, as {@code and} and {@code or} are. */
  private void nested(Term.If inner, Span span, List<Instruction> no) {
    if (inner.otherwise() instanceof Term.Const constant && constant.value().equals(false)) {
      compile(inner, no);
      truth(inner.then(), span, no);
      return;
    }
    List<Instruction> otherwise = new ArrayList<>();
    compile(inner, otherwise);
    truth(inner.then(), span, no);
    Instruction yes = out.add(Op.JUMP, NONE, NONE, span);
    out.land(otherwise);
    truth(inner.otherwise(), span, no);
    out.land(List.of(yes));
  }

  private Instruction comparison(Term.Prim call) {
    boolean swapped = call.operands().get(0) instanceof Term.Const;
    Term subject = call.operands().get(swapped ? 1 : 0);
    Object constant =
        call.operands().get(swapped ? 0 : 1) instanceof Term.Const other ? other.value() : null;
    int relation = Intrinsics.relation(call.primitive());
    Instruction test;
    if (constant instanceof Long k) {
      test = branch(Op.IF_RELATED_K, subject, call.span());
      test.k = k;
      test.swapped = swapped;
      relation = swapped ? Intrinsics.converse(relation) : relation;
    } else if ((constant instanceof Symbol || constant instanceof Nil)
        && call.primitive().equals(DataPrimitives.EQUAL)) {
      test = branch(Op.IF_SAME, subject, call.span());
      test.constant = constant;
    } else {
      int left = operands.operand(call.operands().get(0), free);
      int right = operands.operand(call.operands().get(1), Math.max(free, left + 1));
      test = out.add(Op.IF_RELATED, NONE, left, call.span());
      test.c = right;
    }
    test.relation = relation;
    test.primitive = call.primitive();
    return test;
  }

  private Instruction branch(int op, Term subject, Span span) {
    return out.add(op, NONE, operands.operand(subject, free), span);
  }
}
