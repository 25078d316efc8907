package dev.fd4.core.runtime;

import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.io.Writer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a global function until its first call, and compiles it then, once for all the
 * worlds that share it. It is a primitive of no operands that returns the function, so the machine
 * passes the call's arguments on to that. The function must therefore take at least one.
 */
public final class Deferred implements Primitive.Implementation {
  private final Symbol name;
  private final @Nullable Generation home;
  private final Supplier<Term> source;
  private final boolean small;
  private volatile @Nullable Term term;
  private volatile @Nullable Object function;

  private Deferred(Symbol name, @Nullable Generation home, boolean small, Supplier<Term> source) {
    this.name = name;
    this.home = home;
    this.small = small;
    this.source = source;
  }

  /**
   * Returns the value to define as the global {@code name}, given its closed term.
   *
   * @param world where it is defined; null if the term mentions no global
   * @param small whether the term is so quick to make that a compiler may ask for it, to inline it
   */
  public static Primitive of(
      Symbol name, @Nullable World world, boolean small, Supplier<Term> source) {
    Deferred code = new Deferred(name, world == null ? null : world.generation(), small, source);
    return new Primitive(name.name(), 0, Primitive.Effect.ANY, code);
  }

  /**
   * Returns the function's term if it is small. It takes no lock, since its caller holds a
   * compiler's.
   */
  public @Nullable Term smallTerm() {
    if (small && term == null) {
      term = source.get();
    }
    return term;
  }

  /** Returns the function that a global's value stands for, compiling it if need be. */
  public static Object force(Run run, Object value) {
    return value instanceof Primitive standIn && standIn.implementation() instanceof Deferred
        ? run.apply(standIn)
        : value;
  }

  /** Returns the function that a stand-in has compiled, and anything else as it is. */
  public static @Nullable Object resolved(@Nullable Object value) {
    if (value instanceof Primitive standIn && standIn.implementation() instanceof Deferred code) {
      Object function = code.function;
      return function != null ? function : value;
    }
    return value;
  }

  @Override
  public Object apply(Run run, Object[] operands) {
    Object compiled = compile(run);
    World.of(run).relink(name);
    return compiled;
  }

  private synchronized Object compile(Run run) {
    Object compiled = function;
    if (compiled == null) {
      Term made = smallTerm();
      Term term = made != null ? made : source.get();
      Globals globals = home == null ? run.globals() : home.globals();
      compiled =
          term instanceof Term.Const constant
              ? constant.value()
              : run.backend()
                  .compile(term)
                  .execute(
                      globals.equals(run.globals())
                          ? run
                          : new Run(run.backend(), globals, run.limits(), Writer.nullWriter()));
      function = compiled;
    }
    return compiled;
  }
}
