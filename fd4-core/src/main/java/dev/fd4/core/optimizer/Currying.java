package dev.fd4.core.optimizer;

import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a function's parameters are grouped. Regrouping them renumbers no variable. */
final class Currying {
  private Currying() {}

  /** Returns {@code body} if it is a function whose parameters can join {@code parameters}. */
  static @Nullable Object continues(List<String> parameters, Term body) {
    return !parameters.isEmpty() && body instanceof Term.Lam lam && lam.arity() > 0 ? body : null;
  }

  /**
   * Curries a function again where no use gives it all its arguments: one that makes a closure is
   * cheaper than a partial application, which would have to call it.
   */
  static Term staged(Term value, int demand) {
    if (!(value instanceof Term.Lam lam) || demand == 0 || demand >= lam.arity()) {
      return value;
    }
    List<String> later = lam.parameters().subList(demand, lam.arity());
    Term closure = new Term.Lam(lam.name(), later, lam.body(), lam.span());
    return new Term.Lam(lam.name(), lam.parameters().subList(0, demand), closure, lam.span());
  }

  static int curriedArity(List<String> parameters, Term body) {
    int arity = parameters.size();
    while (continues(parameters, body) instanceof Term.Lam inner) {
      arity += inner.arity();
      body = inner.body();
    }
    return arity;
  }

  static int arity(Term function) {
    if (function instanceof Term.Fix fix) {
      return fix.arity();
    }
    return function instanceof Term.Lam lam ? lam.arity() : 0;
  }

  static boolean isInlinable(Term.Lam function) {
    Term body = function.body();
    while (continues(function.parameters(), body) instanceof Term.Lam inner) {
      body = inner.body();
    }
    return Purity.isInlinable(body);
  }

  static List<String> join(List<String> first, List<String> second) {
    List<String> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
