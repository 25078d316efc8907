package dev.fd4.vm.macchina;

import dev.fd4.core.backend.Procedure;
import dev.fd4.core.walk.Env;

/** The pair (e, c) of an environment and the code of a body. Its arity is 1, or 0 for a thunk. */
final class Closure implements Procedure {
  final Env<Object> env;
  final Code code;
  final int address;
  private final int arity;

  Closure(Env<Object> env, Code code, int address, int arity) {
    this.code = code;
    this.address = address;
    this.arity = arity;
    this.env = env;
  }

  /** Ties the knot: makes (e', c) from (e, c), where e' = (e', c) : e. */
  Closure(Closure open) {
    this.code = open.code;
    this.address = open.address;
    this.arity = open.arity;
    this.env = open.env.push(this);
  }

  @Override
  public int arity() {
    return arity;
  }
}
