package dev.fd4.core.optimizer;

import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;

/** How a function's parameters are grouped. Regrouping them renumbers no variable. */
final class Currying {
  private Currying() {}

  /** Returns whether {@code body} is a function whose parameters can join so many others. */
  private static boolean continues(int parameters, Term body) {
    return parameters > 0 && body instanceof Term.Lam lam && lam.arity() > 0;
  }

  /** Returns a function that takes at once the parameters that this one takes in turn. */
  static Term.Lam joined(Term.Lam function) {
    if (!continues(function.arity(), function.body())) {
      return function;
    }
    List<String> parameters = new ArrayList<>(function.parameters());
    Term body = function.body();
    for (; continues(parameters.size(), body); body = ((Term.Lam) body).body()) {
      parameters.addAll(((Term.Lam) body).parameters());
    }
    return new Term.Lam(function.name(), parameters, body, function.span());
  }

  /** Returns the body of a function. If that only takes more parameters, it keeps the name. */
  static Term body(Term.Lam function) {
    return continues(function.arity(), function.body()) && function.body() instanceof Term.Lam rest
        ? new Term.Lam(function.name(), rest.parameters(), rest.body(), rest.span())
        : function.body();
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

  /** Returns how many arguments a term is seen to wait for, or 0. */
  static int arity(Term function) {
    if (function instanceof Term.Fix fix) {
      return arity(fix.arity(), fix.body());
    }
    return function instanceof Term.Lam lam ? arity(lam.arity(), lam.body()) : 0;
  }

  private static int arity(int parameters, Term body) {
    for (; continues(parameters, body); body = ((Term.Lam) body).body()) {
      parameters += ((Term.Lam) body).arity();
    }
    return parameters;
  }
}
