package dev.fd4.core.optimizer;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a global function is at the moment, for the {@link Simplifier} to put in place of a call.
 * The global may be redefined, so each copy runs only after a {@linkplain #test test}, and the call
 * stays beside it.
 *
 * @param origin what the name was defined as, which is compared by identity
 * @param function a closed function, or a constant that holds a primitive
 */
public record KnownGlobal(Symbol name, Object origin, Term function)
    implements Primitive.Implementation {
  /** Finds the definitions that are worth inlining. */
  public interface Finder {
    @Nullable KnownGlobal find(Symbol name);
  }

  /**
   * Returns whether a function that is defined under that name is small and simple enough to copy.
   */
  public static boolean suits(Symbol name, Term.Lam function) {
    return Inlining.suitsGlobal(name, function);
  }

  /** Returns whether it takes just so many arguments. */
  boolean takes(int arguments) {
    return function instanceof Term.Lam lam
        ? lam.arity() == arguments
        : function instanceof Term.Const constant
            && constant.value() instanceof Primitive primitive
            && primitive.arity() == arguments;
  }

  /**
   * Returns the condition that the definition still stands and, given a value that was loaded from
   * the global earlier, that this is it. It may be false without cause, but is never wrongly true.
   */
  Term test(List<Term> loaded) {
    return new Term.Prim(
        new Primitive("unchanged " + name, loaded.size(), Effect.ANY, this), loaded, Span.NONE);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Functions are compared by identity.
  public Object apply(Run run, Object[] loaded) {
    World world = World.of(run);
    return world.origin(name) == origin
        && (loaded.length == 0 || loaded[0] == world.function(name));
  }
}
