package dev.fd4.kl.library;

import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.kl.lang.Linkable;

/** A function that takes as many arguments as a call is written with; as a value it takes one. */
record Variadic(Primitive.Implementation code) implements Linkable {
  static Primitive of(String name, Primitive.Implementation code) {
    return new Primitive(name, 1, Effect.ANY, new Variadic(code));
  }

  @Override
  public Primitive at(Primitive general, int operands) {
    return new Primitive(general.name(), operands, Effect.ANY, code);
  }

  @Override
  public Object apply(Run run, Object[] operands) {
    return code.apply(run, operands);
  }
}
