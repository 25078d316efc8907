package dev.fd4.secd.machine;

import dev.fd4.core.runtime.TermClosure;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;

/** {@code ⟨ℓ, e⟩}: the code of a function, and the environment in which it was made. */
final class Closure implements TermClosure {
  /** The {@code MKCLO} or {@code MKREC} that made it. */
  private final Code maker;

  final Env<Object> env;

  /**
   * What the body sees besides its arguments: e, or for a recursive closure, {@code ⟨ℓ, e⟩ : e}.
   */
  final Env<Object> scope;

  Closure(Code maker, Env<Object> env) {
    this.maker = maker;
    this.env = env;
    this.scope = maker.op == Code.Op.MKREC ? env.push(this) : env;
  }

  Code body() {
    return maker.blocks.get(0);
  }

  boolean isRecursive() {
    return maker.op == Code.Op.MKREC;
  }

  @Override
  public int arity() {
    return maker.number;
  }

  @Override
  public Term term() {
    return (Term) maker.operand();
  }

  @Override
  public Object captured(int index) {
    return env.get(index);
  }

  String name() {
    return maker.name();
  }
}
