package dev.fd4.core.optimizer;

import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import java.util.List;

/**
 * A closed function that code which runs only once passes on as a value, as in a table of them.
 * Most such functions are never called, so each is left to be compiled at its first call.
 */
public record Postponed(Term.Lam function) implements Primitive.Implementation {
  /** Returns a term with the same meaning as a closed function, in which no pass sees its body. */
  static Term of(Term.Lam function) {
    return new Term.Prim(
        new Primitive("closure", 0, Primitive.Effect.ANY, new Postponed(Currying.joined(function))),
        List.of(),
        function.span());
  }

  @Override
  public Object apply(Run run, Object[] none) {
    return run.backend().compile(function).execute(run);
  }
}
