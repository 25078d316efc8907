package dev.fd4.simpl.svml;

import dev.fd4.core.backend.Procedure;

/** A function value: the address of a body, its arity, and the values that it has captured. */
final class Closure implements Procedure {
  final Code code;
  final int address;
  final Layout layout;

  /** The first slots of the body's environment; the last is this closure if it is recursive. */
  final Object[] captured;

  Closure(Code code, int address, Layout layout, Object[] captured) {
    this.code = code;
    this.address = address;
    this.layout = layout;
    this.captured = captured;
  }

  @Override
  public int arity() {
    return layout.arity();
  }
}
