package dev.fd4.vm.register.compile;

import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.vm.register.code.Code;
import java.util.List;

/** The primitives that definitions of globals compile to. */
public final class Definitions {
  private Definitions() {}

  /**
   * Returns the call that carries out a definition. One that is {@code closed} is compiled when
   * first called.
   */
  static Term.Prim asCall(Term.Define term, boolean closed, Code around) {
    String name = "define " + term.name();
    if (closed && term.value() instanceof Term.Lam function) {
      DefineLater define = new DefineLater(term.name(), around.deferred(function, term.name()));
      return new Term.Prim(new Primitive(name, 0, Effect.ANY, define), List.of(), term.span());
    }
    return new Term.Prim(
        Primitive.unary(name, Effect.ANY, new Define(term.name())),
        List.of(term.value()),
        term.span());
  }

  private record Define(Symbol name) implements Primitive.Unary {
    @Override
    public Object call(Run run, Object function) {
      run.globals().define(name, function);
      return name;
    }
  }

  /** Defines a closed function. Each definition is a function of its own, which = can tell. */
  public record DefineLater(Symbol name, Code function) implements Primitive.Implementation {
    @Override
    public Object apply(Run run, Object[] none) {
      run.globals().define(name, function.distinctClosure());
      return name;
    }
  }
}
