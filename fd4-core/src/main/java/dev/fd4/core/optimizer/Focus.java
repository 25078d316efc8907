package dev.fd4.core.optimizer;

import dev.fd4.core.term.Term;
import org.jspecify.annotations.Nullable;

/** A term of the {@link Simplifier}'s input, with the applications that wait for its value. */
record Focus(Term head, Context context, @Nullable Spine spine) {
  /** An application, and those that wait for it in turn. */
  record Spine(Term.App application, Context context, @Nullable Spine outer) {
    boolean fits(Term.Lam function) {
      return function.arity() == application.arguments().size();
    }
  }
}
