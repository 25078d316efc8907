package dev.fd4.kl.lang;

import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a global function until its first call, and compiles it then. It is a primitive of
 * no operands that returns the function, so the machine passes the call's arguments on to that. The
 * function must therefore take at least one. Not thread-safe.
 */
public final class Autoload implements Primitive.Implementation {
  private final Symbol name;
  private final Supplier<Term> source;
  private @Nullable Object function;

  private Autoload(Symbol name, Supplier<Term> source) {
    this.name = name;
    this.source = source;
  }

  /** Returns the value to define as the global {@code name}, given its closed lambda. */
  public static Primitive of(Symbol name, Supplier<Term> lambda) {
    return new Primitive(name.name(), 0, Primitive.Effect.ANY, new Autoload(name, lambda));
  }

  /** Returns the function that a global's value stands for, compiling it if need be. */
  public static Object force(Run run, Object value) {
    return value instanceof Primitive standIn && standIn.implementation() instanceof Autoload
        ? run.apply(standIn)
        : value;
  }

  /** Returns whether {@code function} is what the stand-in {@code previous} compiled. */
  @SuppressWarnings("ReferenceEquality") // Functions are compared by identity.
  public static boolean resolved(Object previous, Object function) {
    return previous instanceof Primitive primitive
        && primitive.implementation() instanceof Autoload autoload
        && autoload.function == function;
  }

  @Override
  public Object apply(Run run, Object[] operands) {
    if (function == null) {
      function = run.backend().compile(source.get()).execute(run);
      if (run.globals().get(name) instanceof Primitive current
          && equals(current.implementation())) {
        run.globals().define(name, function);
      }
    }
    return function;
  }
}
