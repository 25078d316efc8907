package dev.fd4.core.optimizer;

import static dev.fd4.core.optimizer.Currying.arity;
import static dev.fd4.core.optimizer.Currying.continues;
import static dev.fd4.core.optimizer.Currying.curriedArity;
import static dev.fd4.core.optimizer.Currying.isInlinable;
import static dev.fd4.core.optimizer.Currying.join;
import static dev.fd4.core.optimizer.Currying.staged;

import dev.fd4.core.Span;
import dev.fd4.core.support.DeepStack;
import dev.fd4.core.support.Env;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The optimizer's one pass. Its output numbers variables by level, from the outside in, so that a
 * term means the same under further binders and inlining shifts nothing. {@link Renumbering} then
 * turns levels back into indices and leaves out the dead definitions.
 */
public final class Simplifier {
  private static final int MAX_INLINED_PARAMETERS = 4;

  private final boolean entersDefinitions;
  private final Folder folder = new Folder();
  private final Set<Term> dead = Collections.newSetFromMap(new IdentityHashMap<>(2));
  private final Set<Term> untouched = Collections.newSetFromMap(new IdentityHashMap<>(2));

  private Simplifier(boolean entersDefinitions) {
    this.entersDefinitions = entersDefinitions;
  }

  /** Optimises all of a closed term. */
  public static Term everything(Term term) {
    return DeepStack.over(term, () -> new Simplifier(true).run(List.of(), term));
  }

  /**
   * Optimises the body of a closed function, but not the closed global functions that it defines,
   * most of which may never be called. The caller provides a {@link DeepStack}.
   */
  public static Term body(Term.Lam function) {
    return new Simplifier(false).run(function.parameters(), function.body());
  }

  private Term run(List<String> parameters, Term body) {
    Term simple = new Scope(Env.empty(), 0).with(parameters).simplify(body);
    return new Renumbering(dead, untouched).apply(parameters.size(), simple);
  }

  /** What a variable of the input stands for. */
  private static final class Binding {
    /** A constant, or a variable of the output. */
    final Term atom;

    /** The number of arguments that the value is known to wait for, or 0. */
    int arity;

    /** The function of the input to inline at calls, with the bindings that it sees. */
    Term.@Nullable Lam inlinable;

    Env<Binding> env = Env.empty();

    /** The most arguments that a use applies it to: 0 if it is unused, all if it is passed on. */
    int demand;

    Binding(Term atom) {
      this.atom = atom;
    }
  }

  /** A run of definitions in the output. A program is one, so it is built without recursion. */
  private final class Lets {
    private final int level;
    private final List<Binding> bindings = new ArrayList<>();
    private final List<Term> values = new ArrayList<>();

    Lets(int level) {
      this.level = level;
    }

    /** Defines a name as {@code source}, which sees {@code env}. An atom needs no definition. */
    Binding add(String name, Term source, Env<Binding> env, Span span) {
      if (source instanceof Term.Var alias) {
        return env.get(alias.index());
      }
      Term value = new Scope(env, level + values.size()).simplify(source);
      if (value instanceof Term.Const || value instanceof Term.Var) {
        return new Binding(value);
      }
      Binding binding = new Binding(new Term.Var(level + values.size(), name, span));
      binding.arity = arity(value);
      if (source instanceof Term.Lam function && isInlinable(function)) {
        binding.inlinable = function;
        binding.env = env;
      }
      bindings.add(binding);
      values.add(value);
      return binding;
    }

    /** Simplifies {@code body}, which sees {@code env}, and puts the definitions around it. */
    Term around(Term body, Env<Binding> env) {
      Term term = new Scope(env, level + values.size()).simplify(body);
      for (int i = values.size() - 1; i >= 0; i--) {
        Binding binding = bindings.get(i);
        Term.Var variable = (Term.Var) binding.atom;
        Term value = staged(values.get(i), binding.demand);
        term = new Term.Let(variable.name(), value, term, variable.span());
        if (binding.demand == 0 && Purity.isPure(value)) {
          dead.add(term);
        }
      }
      return term;
    }
  }

  /** Simplifies input terms that see {@code env}, to be placed under {@code level} binders. */
  private final class Scope implements Term.Visitor<Term> {
    private final Env<Binding> env;
    private final int level;

    Scope(Env<Binding> env, int level) {
      this.env = env;
      this.level = level;
    }

    Term simplify(Term term) {
      return term.accept(this);
    }

    private List<Term> simplify(List<Term> terms) {
      List<Term> simple = new ArrayList<>(terms.size());
      for (Term term : terms) {
        simple.add(simplify(term));
      }
      return simple;
    }

    Scope with(List<String> names) {
      Env<Binding> inner = env;
      for (String name : names) {
        int at = level + inner.size() - env.size();
        inner = inner.push(new Binding(new Term.Var(at, name, Span.NONE)));
      }
      return new Scope(inner, level + names.size());
    }

    @Override
    public Term variable(Term.Var term) {
      return use(term, Integer.MAX_VALUE);
    }

    private Term use(Term.Var term, int arguments) {
      Binding binding = env.get(term.index());
      binding.demand = Math.max(binding.demand, Math.max(1, arguments));
      return binding.atom instanceof Term.Var output
          ? new Term.Var(output.index(), output.name(), term.span())
          : new Term.Const(((Term.Const) binding.atom).value(), term.span());
    }

    @Override
    public Term constant(Term.Const term) {
      return term;
    }

    @Override
    public Term global(Term.Global term) {
      return term;
    }

    @Override
    public Term lambda(Term.Lam term) {
      Term body = with(term.parameters()).simplify(term.body());
      return continues(term.parameters(), body) instanceof Term.Lam inner
          ? new Term.Lam(
              term.name(), join(term.parameters(), inner.parameters()), inner.body(), term.span())
          : new Term.Lam(term.name(), term.parameters(), body, term.span());
    }

    @Override
    public Term fix(Term.Fix term) {
      Scope outer = with(List.of(term.name()));
      outer.env.get(0).arity = curriedArity(term.parameters(), term.body());
      Term body = outer.with(term.parameters()).simplify(term.body());
      return continues(term.parameters(), body) instanceof Term.Lam inner
          ? new Term.Fix(
              term.name(), join(term.parameters(), inner.parameters()), inner.body(), term.span())
          : new Term.Fix(term.name(), term.parameters(), body, term.span());
    }

    @Override
    public Term application(Term.App term) {
      List<Term.App> spine = new ArrayList<>();
      Term head = term;
      for (; head instanceof Term.App app; head = app.function()) {
        spine.add(app);
      }
      Collections.reverse(spine);
      Binding known = head instanceof Term.Var variable ? env.get(variable.index()) : null;
      Term inlined = null;
      if (head instanceof Term.Lam function) {
        inlined = inline(function, env, spine);
      } else if (known != null && known.inlinable != null) {
        inlined = inline(known.inlinable, known.env, spine);
      }
      if (inlined != null) {
        return inlined;
      }
      int arguments = 0;
      for (Term.App app : spine) {
        arguments += app.arguments().size();
      }
      Term function = head instanceof Term.Var variable ? use(variable, arguments) : simplify(head);
      return uncurry(function, known == null ? arity(function) : known.arity, spine);
    }

    /**
     * Merges {@code (f a) b} into {@code f a b}. That evaluates {@code b} before {@code f} is
     * applied to {@code a}, which goes unseen if that application only waits for more, or if {@code
     * b} is pure and an error in either application is reported at the same place.
     */
    private Term uncurry(Term function, int arity, List<Term.App> spine) {
      List<Term> arguments = simplify(spine.get(0).arguments());
      Span span = spine.get(0).span();
      for (Term.App app : spine.subList(1, spine.size())) {
        List<Term> more = simplify(app.arguments());
        boolean unseen =
            arguments.size() < arity
                || (span.start() == app.span().start() && Purity.arePure(more));
        if (unseen && !arguments.isEmpty() && !more.isEmpty()) {
          arguments.addAll(more);
        } else {
          function = new Term.App(function, arguments, span);
          arguments = more;
          arity = 0;
        }
        span = app.span();
      }
      return new Term.App(function, arguments, span);
    }

    /** Turns a call with exactly the right arguments into lets; returns null for any other. */
    private @Nullable Term inline(Term.Lam function, Env<Binding> sees, List<Term.App> spine) {
      List<String> names = new ArrayList<>();
      List<Term> arguments = new ArrayList<>();
      for (Term.App app : spine) {
        if (app.arguments().isEmpty() || arguments.size() > MAX_INLINED_PARAMETERS) {
          return null;
        }
        arguments.addAll(app.arguments());
      }
      Term body = function;
      while (names.size() < arguments.size() && body instanceof Term.Lam lam && lam.arity() > 0) {
        names.addAll(lam.parameters());
        body = lam.body();
      }
      if (names.size() != arguments.size() || names.size() > MAX_INLINED_PARAMETERS) {
        return null;
      }
      Lets lets = new Lets(level);
      for (int i = 0; i < names.size(); i++) {
        Span span = spine.get(spine.size() - 1).span();
        sees = sees.push(lets.add(names.get(i), arguments.get(i), env, span));
      }
      return lets.around(body, sees);
    }

    @Override
    public Term let(Term.Let term) {
      Lets lets = new Lets(level);
      Env<Binding> sees = env;
      Term rest = term;
      for (; rest instanceof Term.Let let; rest = let.body()) {
        sees = sees.push(lets.add(let.name(), let.bound(), sees, let.span()));
      }
      return lets.around(rest, sees);
    }

    @Override
    public Term conditional(Term.If term) {
      Term condition = simplify(term.condition());
      Class<?> wanted = term.test() == Term.Test.ZERO ? Long.class : Boolean.class;
      if (condition instanceof Term.Const constant && wanted.isInstance(constant.value())) {
        return simplify(term.test().holds(constant.value()) ? term.then() : term.otherwise());
      }
      return new Term.If(
          term.test(), condition, simplify(term.then()), simplify(term.otherwise()), term.span());
    }

    @Override
    public Term primitive(Term.Prim term) {
      return folder.fold(new Term.Prim(term.primitive(), simplify(term.operands()), term.span()));
    }

    @Override
    public Term attempt(Term.Try term) {
      Term body = simplify(term.body());
      return Purity.isPure(body) ? body : new Term.Try(body, simplify(term.handler()), term.span());
    }

    @Override
    public Term define(Term.Define term) {
      if (!entersDefinitions && env.size() == 0 && level == 0 && term.value() instanceof Term.Lam) {
        untouched.add(term);
        return term;
      }
      return new Term.Define(term.name(), simplify(term.value()), term.span());
    }

    @Override
    public Term sequence(Term.Seq term) {
      List<Term> kept = new ArrayList<>();
      int left = term.terms().size();
      for (Term step : term.terms()) {
        Term simple = simplify(step);
        if (--left == 0 || !Purity.isPure(simple)) {
          kept.add(simple);
        }
      }
      return kept.size() == 1 ? kept.get(0) : new Term.Seq(kept, term.span());
    }
  }
}
