package dev.fd4.core.machines;

import dev.fd4.core.machines.Node.Kind;
import dev.fd4.core.runtime.TermClosure;
import dev.fd4.core.term.Term;

/** The value of a {@code fun} or a {@code fix}. */
abstract sealed class FunctionValue implements TermClosure permits Abstraction, Closure {
  final Node function;

  FunctionValue(Node function) {
    this.function = function;
  }

  final boolean isRecursive() {
    return function.kind == Kind.FIX;
  }

  final Node body() {
    return function.child(0);
  }

  @Override
  public final int arity() {
    return function.binders(0) - (isRecursive() ? 1 : 0);
  }

  @Override
  public final Term term() {
    return function.toTerm();
  }

  /** Returns the name that the source gives it, which may be empty. */
  final String name() {
    return function.form instanceof Term.Lam lambda ? lambda.name() : function.name();
  }
}
