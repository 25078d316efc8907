package dev.fd4.core.optimizer;

import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Term;
import java.util.List;

/** Tells which terms can be dropped or moved. It looks at a few nodes only, and else says no. */
final class Purity {
  private static final int MAX_NODES = 24;

  private int nodes;
  private boolean mayFail;

  private Purity() {}

  /** Returns whether evaluating {@code term} surely ends, without an error or an effect. */
  static boolean isPure(Term term) {
    return new Purity().pure(term);
  }

  /** Returns whether evaluating the terms surely calls nothing that could define a global. */
  static boolean areInert(List<Term> terms) {
    Purity purity = new Purity();
    purity.mayFail = true;
    return purity.all(terms);
  }

  static boolean arePure(List<Term> terms) {
    return new Purity().all(terms);
  }

  private boolean pure(Term term) {
    if (++nodes > MAX_NODES) {
      return false;
    }
    if (term instanceof Term.Lam || term instanceof Term.Fix) {
      return true;
    }
    boolean harmless =
        term instanceof Term.Var
            || term instanceof Term.Const
            || term instanceof Term.Let
            || (term instanceof Term.If test && test.test() == Term.Test.ZERO)
            || (term instanceof Term.Prim call
                && (mayFail
                    ? call.primitive().effect() != Effect.ANY
                    : call.primitive().effect() == Effect.NONE));
    return harmless && all(term.children());
  }

  private boolean all(List<Term> terms) {
    for (Term term : terms) {
      if (!pure(term)) {
        return false;
      }
    }
    return true;
  }
}
