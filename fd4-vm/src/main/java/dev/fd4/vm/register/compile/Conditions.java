package dev.fd4.vm.register.compile;

import static dev.fd4.vm.register.code.Instruction.NONE;

import dev.fd4.core.Span;
import dev.fd4.core.optimizer.KnownGlobal;
import dev.fd4.core.optimizer.Uncurrying;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Nil;
import dev.fd4.core.walk.Terms;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles conditions to branches, so that no boolean is made just to be tested. The code goes on
 * if the condition holds, and otherwise takes one of the jumps that are added to {@code no}.
 */
final class Conditions {
  /** Compiles an operand and returns its register, using those from {@code free} up if need be. */
  interface Operands {
    int operand(Term term, int free);

    /** Does the same for several, in order. */
    default int[] operands(List<Term> terms, int free) {
      int[] registers = new int[terms.size()];
      int spare = free;
      for (int i = 0; i < registers.length; i++) {
        registers[i] = operand(terms.get(i), spare);
        spare = Math.max(spare, registers[i] + 1);
      }
      return registers;
    }

    /** Returns the part of a variable that a term reads, if it does nothing else. */
    Facts.@Nullable Part part(Term term);

    /** Compiles what a let binds, and returns the compiler of conditions in its scope. */
    Conditions under(Term.Let let);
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
    test(conditional.test(), conditional.condition(), conditional.span(), no);
  }

  /**
   * Compiles a test of a value. If that is of the wrong type, the error is reported at {@code
   * span}.
   */
  private void test(Term.Test test, Term condition, Span span, List<Instruction> no) {
    if (Terms.decides(test, condition, true)) {
      return;
    }
    if (Terms.decides(test, condition, false)) {
      no.add(out.add(Op.JUMP, NONE, NONE, span));
    } else if (condition instanceof Term.If inner) {
      nested(test, inner, span, no);
    } else if (condition instanceof Term.Let let) {
      operands.under(let).test(test, let.body(), span, no);
    } else if (test == Term.Test.ZERO) {
      no.add(zero(condition, span));
    } else {
      match(condition, span, no);
    }
  }

  /** Compiles a boolean test, unless earlier ones have settled it. */
  private void match(Term condition, Span span, List<Instruction> no) {
    Facts.Match match = condition instanceof Term.Prim call ? asMatch(call) : null;
    if (match == null) {
      no.add(truth(condition, span));
      return;
    }
    List<Instruction> yes = new ArrayList<>();
    if (out.bypass(match, yes, no, span)) {
      Instruction test = truth(condition, span);
      out.learn(test, match);
      no.add(test);
    }
    out.land(yes);
  }

  private Facts.@Nullable Match asMatch(Term.Prim call) {
    List<Term> terms = call.operands();
    if (call.primitive().equals(DataPrimitives.IS_PAIR)) {
      Facts.Part part = operands.part(terms.get(0));
      return part == null ? null : new Facts.Match(part, Facts.PAIR);
    }
    for (int side = 0; side < 2 && call.primitive().equals(DataPrimitives.EQUAL); side++) {
      if (terms.get(side) instanceof Term.Const constant && isUnique(constant.value())) {
        Facts.Part part = operands.part(terms.get(1 - side));
        return part == null ? null : new Facts.Match(part, constant.value());
      }
    }
    return null;
  }

  /** Returns whether {@code =} finds a constant equal to nothing but itself. */
  private static boolean isUnique(Object constant) {
    return constant instanceof Symbol || constant instanceof Nil || constant instanceof Boolean;
  }

  private Instruction truth(Term condition, Span span) {
    if (condition instanceof Term.Prim call
        && call.primitive().implementation() instanceof KnownGlobal global) {
      Instruction unchanged =
          call.operands().isEmpty()
              ? out.add(Op.IF_UNCHANGED, NONE, NONE, span)
              : branch(Op.IF_UNCHANGED, call.operands().get(0), span);
      unchanged.constant = out.code.link(global.name());
      unchanged.origin = global.origin();
      return unchanged;
    }
    if (condition instanceof Term.Prim call && call.primitive().equals(Uncurrying.TAKES)) {
      Instruction takes = branch(Op.IF_TAKES, call.operands().get(0), span);
      takes.k = (Long) ((Term.Const) call.operands().get(1)).value();
      return takes;
    }
    if (condition instanceof Term.Prim call && isTest(call)) {
      return Intrinsics.op(call.primitive()) == Op.IF_PAIR
          ? branch(Op.IF_PAIR, call.operands().get(0), span)
          : comparison(call);
    }
    return branch(Op.IF_TRUE, condition, span);
  }

  private Instruction zero(Term condition, Span span) {
    if (isMonus(condition)) {
      return comparison((Term.Prim) condition);
    }
    if (isDistance(condition)) {
      Term.Prim difference = (Term.Prim) condition.children().get(0);
      return comparison(new Term.Prim(Primitives.EQUAL, difference.operands(), difference.span()));
    }
    Instruction zero = branch(Op.IF_RELATED_K, condition, span);
    zero.relation = Instruction.EQUAL;
    return zero;
  }

  private static boolean isMonus(Term term) {
    return term instanceof Term.Prim call && call.primitive().equals(Primitives.MONUS);
  }

  /** Returns whether it is (a − b) + (b − a), the only way that FD4 has to ask whether a = b. */
  private static boolean isDistance(Term term) {
    if (!(term instanceof Term.Prim sum
        && sum.primitive().equals(Primitives.ADD)
        && isMonus(sum.operands().get(0))
        && isMonus(sum.operands().get(1)))) {
      return false;
    }
    List<Term> left = sum.operands().get(0).children();
    List<Term> right = sum.operands().get(1).children();
    return isSameAtom(left.get(0), right.get(1)) && isSameAtom(left.get(1), right.get(0));
  }

  private static boolean isSameAtom(Term a, Term b) {
    return Terms.isAtom(a) && a.equals(b);
  }

  static boolean isTest(Term.Prim call) {
    int op = Intrinsics.op(call.primitive());
    return op == Op.IF_PAIR || op == Op.IF_RELATED;
  }

  /** Compiles a conditional that is itself a condition, as {@code and} and {@code or} are. */
  private void nested(Term.Test test, Term.If inner, Span span, List<Instruction> no) {
    if (Terms.decides(test, inner.otherwise(), false)) {
      compile(inner, no);
      test(test, inner.then(), span, no);
      return;
    }
    List<Instruction> otherwise = new ArrayList<>();
    compile(inner, otherwise);
    test(test, inner.then(), span, no);
    Instruction yes = out.add(Op.JUMP, NONE, NONE, span);
    out.land(otherwise);
    test(test, inner.otherwise(), span, no);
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
    } else if (constant != null
        && isUnique(constant)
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
