package dev.fd4.core.optimizer;

import dev.fd4.core.Span;
import dev.fd4.core.optimizer.Focus.Spine;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Inlines a call of a global: {@code f a b} becomes {@code let x = a, y = b in if unchanged f then
 * body else f x y}. Where an argument might redefine {@code f}, that is loaded first, as a call
 * does.
 */
final class GlobalCalls {
  private final Simplifier simplifier;
  private final KnownGlobal.Finder definitions;

  GlobalCalls(Simplifier simplifier, KnownGlobal.Finder definitions) {
    this.simplifier = simplifier;
    this.definitions = definitions;
  }

  /** Returns the output for the innermost application of a global, or null to leave it a call. */
  @Nullable Term inline(Term.Global global, Context context, Spine spine, int level) {
    Inlining inlining = simplifier.inlining;
    Term.App call = spine.application();
    KnownGlobal definition = inlining.wantsGlobals() ? definitions.find(global.name()) : null;
    if (definition == null
        || !definition.takes(call.arguments().size())
        || !inlining.admits(definition)) {
      return null;
    }
    Lets lets = new Lets(simplifier, level);
    boolean loadsFirst = !Purity.areInert(call.arguments());
    Env<Binding> env = Env.empty();
    if (loadsFirst) {
      env = env.push(lets.define(global.name().name(), global, context, global.span()));
    }
    for (Term argument : call.arguments()) {
      env = env.push(lets.define("", argument, spine.context(), call.span()));
    }
    Context here = spine.context().seeing(env);
    List<Term> arguments = new ArrayList<>();
    for (int index = call.arguments().size() - 1; index >= 0; index--) {
      arguments.add(simplify(new Term.Var(index, "", call.span()), here, lets));
    }
    List<Term> loaded =
        loadsFirst
            ? List.of(simplify(new Term.Var(arguments.size(), "", global.span()), here, lets))
            : List.of();

    inlining.globals++;
    // A primitive is left unfolded, since nothing bounds the work that a library's may do.
    Term copy =
        definition.function() instanceof Term.Lam function
            ? simplify(
                function.body(),
                new Context(env, simplifier.frames.enter(function.name(), call.span(), here), true),
                lets)
            : new Term.Prim(
                (Primitive) ((Term.Const) definition.function()).value(),
                arguments,
                simplifier.frames.at(call.span(), here));
    inlining.globals--;

    Term callee = loadsFirst ? loaded.get(0) : simplify(global, context, lets);
    Term original = new Term.App(callee, arguments, simplifier.frames.at(call.span(), here));
    return lets.around(
        new Term.If(Term.Test.TRUE, definition.test(loaded), copy, original, Span.NONE));
  }

  private Term simplify(Term term, Context context, Lets lets) {
    return simplifier.simplify(new Focus(term, context, null), lets.level);
  }
}
