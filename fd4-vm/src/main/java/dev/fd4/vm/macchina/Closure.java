package dev.fd4.vm.macchina;

import dev.fd4.core.backend.Procedure;
import dev.fd4.core.walk.Env;

/** The pair (e, c) of an environment and the code of a body. Its arity is 1, or 0 for a thunk. */
final class Closure implements Procedure {
  final Env<Object> env;
  final Place body;
  private final int arity;

  Closure(Env<Object> env, Place body, int arity) {
    this.body = body;
    this.arity = arity;
    this.env = env;
  }

  /** Ties the knot: makes (e', c) from (e, c), where e' = (e', c) : e. */
  Closure(Closure open) {
    this.body = open.body;
    this.arity = open.arity;
    this.env = open.env.push(this);
  }

  @Override
  public int arity() {
    return arity;
  }
}
