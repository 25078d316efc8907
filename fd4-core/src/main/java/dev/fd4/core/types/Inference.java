package dev.fd4.core.types;

import dev.fd4.core.TypeException;
import dev.fd4.core.inference.Checker;
import dev.fd4.core.syntax.Dialect;
import dev.fd4.core.syntax.Naming;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.term.Term;
import java.util.List;

/** Algorithm W for simple types, on the terms of the typed languages. Thread-safe. */
public final class Inference {
  private static final Dialect DIALECT = new Dialect("Nat", "Bool", List.of(), true);

  private Inference() {}

  /**
   * Returns the principal type of a closed term that uses no host function. All numbers have the
   * type {@code Nat} and truth values {@code Bool}; unknowns are numbered in order of appearance.
   *
   * @throws TypeException if the term has no type
   * @throws IllegalArgumentException if it has a form that only KLambda can write, or is the empty
   *     program
   */
  public static Type typeOf(Term term) {
    List<Phrase> program = Naming.program(term, hint -> !hint.isEmpty());
    if (program.isEmpty()) {
      throw new IllegalArgumentException("the empty program has no type");
    }
    return Checker.check(program, DIALECT, new Scope()).of(program.get(program.size() - 1));
  }
}
