package dev.fd4.kl.lang;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A primitive that gives each place that calls it a version of its own: one that takes as many
 * operands as are written there, or that remembers the class that it last read. It is reached
 * through its global like any function, so a program's own definition still takes its place.
 */
public interface Linkable extends Primitive.Implementation {
  /** The names under which the library may define such a primitive. */
  Set<String> NAMES = Set.of("list", "make-string", "output", "error", "jvm.get", "jvm.get-or");

  /** Returns the function for one call that is written with so many operands. */
  Primitive at(Primitive general, int operands);

  /** Returns the term for the operator of a call of a global. */
  static Term load(Symbol name, int operands, Span span) {
    Term global = new Term.Global(name, span);
    return NAMES.contains(name.name())
        ? new Term.Prim(
            Primitive.unary("link", Effect.ANY, new Site(operands)), List.of(global), span)
        : global;
  }

  /** Undoes {@link #load}. Any other term stays as it is. */
  static Term loaded(Term operator) {
    return operator instanceof Term.Prim link && link.primitive().implementation() instanceof Site
        ? link.operands().get(0)
        : operator;
  }

  /** One place of call. Threads that race to link it each get a version that works. */
  final class Site implements Primitive.Unary {
    private record Link(Object general, Object own) {}

    private final int operands;
    private @Nullable Link last;

    private Site(int operands) {
      this.operands = operands;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Functions are compared by identity.
    public Object call(Run run, Object function) {
      Link link = last;
      if (link != null && link.general() == function) {
        return link.own();
      }
      if (function instanceof Primitive general
          && general.implementation() instanceof Linkable linkable) {
        link = new Link(general, linkable.at(general, operands));
        last = link;
        return link.own();
      }
      return function;
    }
  }
}
