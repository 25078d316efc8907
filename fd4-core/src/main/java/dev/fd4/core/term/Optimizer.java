package dev.fd4.core.term;

import dev.fd4.core.optimizer.Simplifier;

/**
 * Rewrites a term into a cheaper one with the same value, the same effects and the same error, in
 * the same order. It folds constants, inlines small functions, removes dead code and uncurries. An
 * inlined function has no frame in the result's stack traces. Thread-safe.
 */
public final class Optimizer {
  private Optimizer() {}

  /** Optimises a closed term. */
  public static Term optimize(Term term) {
    return Simplifier.everything(term);
  }
}
