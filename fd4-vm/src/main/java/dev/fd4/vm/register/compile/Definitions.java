package dev.fd4.vm.register.compile;

import dev.fd4.core.backend.Run;
import dev.fd4.core.optimizer.Postponed;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.vm.register.code.Code;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The primitives that definitions of globals, and postponed functions, compile to. */
public final class Definitions {
  private Definitions() {}

  /**
   * Returns the call that carries out a definition. One that is {@code closed} is compiled when
   * first called.
   */
  static Term.Prim asCall(Term.Define term, boolean closed, Code around) {
    String name = "define " + term.name();
    if (closed && term.value() instanceof Term.Lam function) {
      Later define = new Later(term.name(), around.deferred(function, term.name()));
      return new Term.Prim(new Primitive(name, 0, Effect.ANY, define), List.of(), term.span());
    }
    return new Term.Prim(
        Primitive.unary(name, Effect.ANY, new Define(term.name())),
        List.of(term.value()),
        term.span());
  }

  /**
   * Returns the call that makes a closure of a postponed function. Any other call stays as it is.
   */
  static Term.Prim linked(Term.Prim call, Code around) {
    if (!(call.primitive().implementation() instanceof Postponed postponed)) {
      return call;
    }
    Later later = new Later(null, around.deferred(postponed.function(), null));
    return new Term.Prim(
        new Primitive(call.primitive().name(), 0, Effect.ANY, later), List.of(), call.span());
  }

  private record Define(Symbol name) implements Primitive.Unary {
    @Override
    public Object call(Run run, Object function) {
      run.globals().define(name, function);
      return name;
    }
  }

  /**
   * Makes a closure of a function that is compiled when first called, and defines it as the global
   * if there is one. Each closure is a function of its own, which = can tell.
   */
  public record Later(@Nullable Symbol global, Code function) implements Primitive.Implementation {
    @Override
    public Object apply(Run run, Object[] none) {
      Object closure = function.distinctClosure();
      if (global == null) {
        return closure;
      }
      run.globals().define(global, closure);
      return global;
    }
  }
}
