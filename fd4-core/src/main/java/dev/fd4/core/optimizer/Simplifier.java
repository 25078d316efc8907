package dev.fd4.core.optimizer;

import dev.fd4.core.Span;
import dev.fd4.core.optimizer.Focus.Spine;
import dev.fd4.core.optimizer.Uncurrying.Stage;
import dev.fd4.core.runtime.OutOfLine;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.DeepStack;
import dev.fd4.core.walk.Env;
import dev.fd4.core.walk.Terms;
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
  final Inlining inlining = new Inlining();
  final InlinedFrames frames;
  final Set<Term> dead = Collections.newSetFromMap(new IdentityHashMap<>(2));

  private final Folder folder = new Folder();
  private final Set<Term> untouched = Collections.newSetFromMap(new IdentityHashMap<>(2));

  private final @Nullable GlobalCalls globalCalls;

  private Simplifier(KnownGlobal.@Nullable Finder definitions, InlinedFrames frames) {
    this.globalCalls = definitions == null ? null : new GlobalCalls(this, definitions);

    this.frames = frames;
  }

  /** Returns whether the output is for the register compiler, rather than for any back end. */
  private boolean forRegisters() {
    return globalCalls != null;
  }

  /** Optimises all of a closed term. */
  public static Term everything(Term term) {
    return DeepStack.over(
        term, () -> new Simplifier(null, new InlinedFrames()).run(List.of(), term));
  }

  /**
   * Optimises the body of a closed function, but not the closed global functions that it defines,
   * most of which may never be called. The caller provides a {@link DeepStack}.
   */
  public static Term body(Term.Lam function, KnownGlobal.Finder definitions, InlinedFrames frames) {
    return new Simplifier(definitions, frames).run(function.parameters(), function.body());
  }

  private Term run(List<String> parameters, Term body) {
    // A program runs once, so it does no harm if it grows too large to translate.
    inlining.room = parameters.isEmpty() ? Integer.MAX_VALUE : Inlining.ROOM;
    Term simple = new Scope(Context.ofBody(Env.empty()), 0).with(parameters).value(body);
    return new Renumbering(dead, untouched).apply(parameters.size(), simple);
  }

  /** Simplifies what {@link Lets#reduce} has left, to be placed under {@code level} binders. */
  Term simplify(Focus focus, int level) {
    Scope scope = new Scope(focus.context(), level);
    if (focus.spine() == null) {
      return scope.simplify(focus.head());
    }
    if (focus.head() instanceof Term.Var variable) {
      int arguments = 0;
      for (Spine spine = focus.spine(); spine != null; spine = spine.outer()) {
        arguments += spine.application().arguments().size();
      }
      int arity = focus.context().env().get(variable.index()).arity;
      return uncurry(scope.use(variable, arguments), arity, focus.spine(), level);
    }
    if (globalCalls != null && focus.head() instanceof Term.Global global) {
      Term inlined = globalCalls.inline(global, focus.context(), focus.spine(), level);
      Spine outer = focus.spine().outer();
      if (inlined != null) {
        return outer == null ? inlined : uncurry(inlined, 0, outer, level);
      }
    }
    Term function = scope.simplify(focus.head());
    return uncurry(function, Currying.arity(function), focus.spine(), level);
  }

  private Term uncurry(Term function, int arity, Spine first, int level) {
    List<Stage> stages = new ArrayList<>();
    for (Spine spine = first; spine != null; spine = spine.outer()) {
      Term.App call = spine.application();
      Scope scope = new Scope(spine.context(), level);
      stages.add(new Stage(scope.operands(call.arguments()), scope.at(call)));
    }
    Term.App merged = Uncurrying.merge(function, arity, stages);
    boolean inTurn = arity == 0 && merged.function() instanceof Term.App;
    return forRegisters()
            && inTurn
            && function instanceof Term.Var unknown
            && inlining.admitsCopy(merged)
        ? Uncurrying.guarded(unknown, stages, merged)
        : merged;
  }

  /** Simplifies terms of the input in one context, to be placed under {@code level} binders. */
  private final class Scope implements Term.Visitor<Term> {
    private final Context context;
    private final int level;

    Scope(Context context, int level) {
      this.context = context;
      this.level = level;
    }

    Term simplify(Term term) {
      inlining.descend();
      Term simple = OutOfLine.apply(Term::accept, term, this);
      inlining.ascend();
      return simple;
    }

    private Scope operand() {
      return context.tail() ? new Scope(context.operand(), level) : this;
    }

    List<Term> operands(List<Term> terms) {
      Scope scope = operand();
      List<Term> simple = new ArrayList<>(terms.size());
      for (int i = 0; i < terms.size(); i++) {
        simple.add(scope.value(terms.get(i)));
      }
      return simple;
    }

    /** Simplifies a term whose value is only passed on. */
    Term value(Term term) {
      return term instanceof Term.Lam function
              && forRegisters()
              && inlining.runsOnce()
              && context.env().size() == 0
          ? Postponed.of(function)
          : simplify(term);
    }

    Scope with(List<String> names) {
      Env<Binding> env = context.env();
      for (int i = 0; i < names.size(); i++) {
        inlining.meter.tick();
        env = env.push(new Binding(new Term.Var(level + i, names.get(i), Span.NONE)));
      }
      return new Scope(context.seeing(env), level + names.size());
    }

    Span at(Term term) {
      return frames.at(term.span(), context);
    }

    @Override
    public Term variable(Term.Var term) {
      return use(term, Integer.MAX_VALUE);
    }

    Term use(Term.Var term, int arguments) {
      Binding binding = context.env().get(term.index());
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
      return context.frame() == null ? term : new Term.Global(term.name(), at(term));
    }

    @Override
    public Term lambda(Term.Lam term) {
      Term.Lam whole = Currying.joined(term);
      return new Term.Lam(term.name(), whole.parameters(), body(whole), term.span());
    }

    @Override
    public Term fix(Term.Fix term) {
      Term.Lam whole =
          Currying.joined(new Term.Lam(term.name(), term.parameters(), term.body(), term.span()));
      Scope outer = with(List.of(term.name()));
      outer.context.env().get(0).arity = whole.arity();
      return new Term.Fix(term.name(), whole.parameters(), outer.body(whole), term.span());
    }

    private Term body(Term.Lam function) {
      int room = inlining.room;
      inlining.room = Inlining.ROOM;
      Scope inside = new Scope(Context.ofBody(context.env()), level).with(function.parameters());
      Term body = inside.simplify(function.body());
      inlining.room = room;
      return body;
    }

    @Override
    public Term application(Term.App term) {
      return reduced(term);
    }

    @Override
    public Term let(Term.Let term) {
      return reduced(term);
    }

    private Term reduced(Term term) {
      Lets lets = new Lets(Simplifier.this, level);
      Focus rest = lets.reduce(term, context);
      return lets.around(Simplifier.this.simplify(rest, lets.level));
    }

    /** The condition's definitions go in front, which leaves a comparison next to its branch. */
    @Override
    public Term conditional(Term.If term) {
      Lets lets = new Lets(Simplifier.this, level);
      Focus rest = lets.reduce(term.condition(), context.operand());
      Term condition = Simplifier.this.simplify(rest, lets.level);
      Scope branches = lets.level == level ? this : new Scope(context, lets.level);
      boolean holds = Terms.decides(term.test(), condition, true);
      if (holds || Terms.decides(term.test(), condition, false)) {
        return lets.around(branches.simplify(holds ? term.then() : term.otherwise()));
      }
      Term then = branches.simplify(term.then());
      Term otherwise = branches.simplify(term.otherwise());
      return lets.around(new Term.If(term.test(), condition, then, otherwise, at(term)));
    }

    @Override
    public Term primitive(Term.Prim term) {
      return folder.fold(new Term.Prim(term.primitive(), operands(term.operands()), at(term)));
    }

    @Override
    public Term attempt(Term.Try term) {
      Term body = operand().simplify(term.body());
      if (Purity.isPure(body)) {
        return body;
      }
      // A handler that is written out runs in the frame of its try.
      Term handler =
          term.handler() instanceof Term.Lam lam && lam.arity() == 1
              ? new Term.Lam(
                  lam.name(),
                  lam.parameters(),
                  with(lam.parameters()).simplify(lam.body()),
                  lam.span())
              : computed(operand().simplify(term.handler()));
      return new Term.Try(body, handler, at(term));
    }

    /** Keeps a handler that was not written out from looking so, which would cost it its frame. */
    private Term computed(Term handler) {
      return forRegisters() && handler instanceof Term.Lam
          ? new Term.Seq(List.of(new Term.Const(0L, handler.span()), handler), handler.span())
          : handler;
    }

    @Override
    public Term define(Term.Define term) {
      boolean closed = context.env().size() == 0 && level == 0;
      if (forRegisters() && closed && term.value() instanceof Term.Lam) {
        untouched.add(term);
        return term;
      }
      return new Term.Define(term.name(), operand().simplify(term.value()), at(term));
    }

    @Override
    public Term sequence(Term.Seq term) {
      List<Term> kept = new ArrayList<>();
      int last = term.terms().size() - 1;
      for (Term step : operands(term.terms().subList(0, last))) {
        if (!Purity.isPure(step)) {
          kept.add(step);
        }
      }
      kept.add(simplify(term.terms().get(last)));
      return kept.size() == 1 ? kept.get(0) : new Term.Seq(kept, term.span());
    }
  }
}
