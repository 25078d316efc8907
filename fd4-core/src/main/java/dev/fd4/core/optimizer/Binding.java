package dev.fd4.core.optimizer;

import dev.fd4.core.term.Term;
import org.jspecify.annotations.Nullable;

/** What a variable of the {@link Simplifier}'s input stands for. */
final class Binding {
  /** A constant, or a variable of the output. */
  final Term atom;

  /** The number of arguments that the value is known to wait for, or 0. */
  int arity;

  /** The function of the input that it is bound to, if it is. */
  @Nullable Focus function;

  /** The nodes of that function, once {@link Inlining} has counted them. */
  int size;

  /** The most arguments that a use applies it to: 0 if it is unused, all if it is passed on. */
  int demand;

  Binding(Term atom) {
    this.atom = atom;
  }
}
