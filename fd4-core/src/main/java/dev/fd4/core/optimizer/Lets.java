package dev.fd4.core.optimizer;

import dev.fd4.core.Span;
import dev.fd4.core.optimizer.Focus.Spine;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import dev.fd4.core.walk.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A run of definitions in the {@link Simplifier}'s output: those of the input's lets, and the
 * arguments of inlined calls. A program is one such run, so it is built without recursion.
 */
final class Lets {
  /** The value of a function is null, since it is simplified only if it is still used. */
  private record Definition(Binding binding, @Nullable Term value, @Nullable Definition previous) {}

  private final Simplifier simplifier;
  private @Nullable Definition last;

  /** The binders around whatever follows the definitions. */
  int level;

  Lets(Simplifier simplifier, int level) {
    this.simplifier = simplifier;
    this.level = level;
  }

  /**
   * Takes definitions off the front of a term, in the order in which they are evaluated, and
   * returns what is left. This is Krivine's machine, by value, stopping at whatever is unknown.
   */
  Focus reduce(Term term, Context context) {
    Spine spine = null;
    // The applications that wait, and how many of them were waiting when a call was last inlined.
    int waiting = 0;
    int called = 0;
    while (true) {
      if (term instanceof Term.Let let) {
        Binding binding = define(let.name(), let.bound(), context, let.span());
        context = context.seeing(context.env().push(binding));
        term = let.body();
      } else if (term instanceof Term.App application) {
        spine = new Spine(application, context, spine);
        waiting++;
        context = context.operand();
        term = application.function();
      } else if (spine != null && term instanceof Term.Lam function && spine.fits(function)) {
        context = bind(function, context.env(), spine, waiting <= called);
        called = Math.min(called, --waiting);
        term = Currying.body(function);
        spine = spine.outer();
      } else {
        Focus function = spine == null ? null : inlined(term, context, spine);
        if (function == null) {
          return new Focus(term, context, spine);
        }
        context = function.context();
        term = function.head();
        called = waiting;
      }
    }
  }

  /** Returns the function to put in the place of {@code head}, if there is one. */
  private @Nullable Focus inlined(Term head, Context context, Spine spine) {
    Binding binding =
        head instanceof Term.Var variable ? context.env().get(variable.index()) : null;
    return binding != null
            && binding.function != null
            && binding.function.head() instanceof Term.Lam function
            && spine.fits(function)
            && simplifier.inlining.admits(binding, function)
        ? binding.function
        : null;
  }

  /**
   * Defines a function's parameters and returns the context of its body. A function that is applied
   * where it is written is only a let, and has no frame.
   */
  private Context bind(Term.Lam function, Env<Binding> env, Spine spine, boolean hasFrame) {
    Term.App call = spine.application();
    for (int i = 0; i < function.arity(); i++) {
      String name = function.parameters().get(i);
      env = env.push(define(name, call.arguments().get(i), spine.context(), call.span()));
    }
    return hasFrame
        ? new Context(
            env, simplifier.frames.enter(function.name(), call.span(), spine.context()), true)
        : spine.context().seeing(env);
  }

  /** Defines a name as a term of the input. An atom needs no definition. */
  Binding define(String name, Term source, Context context, Span span) {
    simplifier.inlining.descend();
    Binding binding = define(name, reduce(source, context.operand()), span);
    simplifier.inlining.ascend();
    return binding;
  }

  private Binding define(String name, Focus source, Span span) {
    Term head = source.head();
    if (source.spine() == null && head instanceof Term.Var alias) {
      return source.context().env().get(alias.index());
    }
    boolean isFunction =
        source.spine() == null && (head instanceof Term.Lam || head instanceof Term.Fix);
    Term value = isFunction ? null : simplifier.simplify(source, level);
    if (value != null && Terms.isAtom(value)) {
      return new Binding(value);
    }
    Binding binding = new Binding(new Term.Var(level++, name, span));
    binding.arity = Currying.arity(value == null ? head : value);
    binding.function = isFunction ? source : null;
    last = new Definition(binding, value, last);
    return binding;
  }

  /** Puts the definitions around a term of the output, marking those that are dead. */
  Term around(Term body) {
    for (Definition definition = last; definition != null; definition = definition.previous()) {
      simplifier.inlining.meter.tick();
      Binding binding = definition.binding();
      Term.Var variable = (Term.Var) binding.atom;
      Term value = definition.value();
      if (binding.function != null && binding.demand > 0) {
        value = simplifier.simplify(binding.function, variable.index());
      }
      value = value == null ? variable : Currying.staged(value, binding.demand);
      body = new Term.Let(variable.name(), value, body, variable.span());
      if (binding.demand == 0 && Purity.isPure(value)) {
        simplifier.dead.add(body);
      }
    }
    return body;
  }
}
