package dev.fd4.core.optimizer;

import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns the {@link Simplifier}'s levels into de Bruijn indices, leaving out dead lets. */
final class Renumbering implements Term.Visitor<Term> {
  private final Set<Term> dead;
  private final Set<Term> untouched;

  /** For each level in scope, the number of binders outside it that are kept. */
  private final List<Integer> kept = new ArrayList<>();

  private final Meter meter = Meter.current();
  private int depth;

  Renumbering(Set<Term> dead, Set<Term> untouched) {
    this.dead = dead;
    this.untouched = untouched;
  }

  /** Renumbers a term that lies under so many more binders. */
  Term apply(int binders, Term term) {
    for (int i = 0; i < binders; i++) {
      kept.add(depth++);
    }
    meter.tick(binders);
    Term result = term.accept(this);
    for (int i = 0; i < binders; i++) {
      kept.remove(kept.size() - 1);
    }
    depth -= binders;
    return result;
  }

  private List<Term> all(List<Term> terms) {
    List<Term> result = new ArrayList<>(terms.size());
    for (Term term : terms) {
      meter.tick();
      result.add(term.accept(this));
    }
    return result;
  }

  @Override
  public Term variable(Term.Var term) {
    return new Term.Var(depth - 1 - kept.get(term.index()), term.name(), term.span());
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
    Term body = apply(term.arity(), term.body());
    return new Term.Lam(term.name(), term.parameters(), body, term.span());
  }

  @Override
  public Term fix(Term.Fix term) {
    Term body = apply(term.arity() + 1, term.body());
    return new Term.Fix(term.name(), term.parameters(), body, term.span());
  }

  @Override
  public Term application(Term.App term) {
    return new Term.App(term.function().accept(this), all(term.arguments()), term.span());
  }

  @Override
  public Term let(Term.Let term) {
    int outer = kept.size();
    List<Term.Let> lets = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    Term rest = term;
    for (; rest instanceof Term.Let let; rest = let.body()) {
      meter.tick();
      boolean live = !dead.contains(let);
      if (live) {
        lets.add(let);
        values.add(let.bound().accept(this));
      }
      kept.add(live ? depth++ : depth);
    }
    Term result = rest.accept(this);
    for (int i = lets.size() - 1; i >= 0; i--) {
      result = new Term.Let(lets.get(i).name(), values.get(i), result, lets.get(i).span());
    }
    kept.subList(outer, kept.size()).clear();
    depth -= lets.size();
    return result;
  }

  @Override
  public Term conditional(Term.If term) {
    List<Term> parts = all(term.children());
    return new Term.If(term.test(), parts.get(0), parts.get(1), parts.get(2), term.span());
  }

  @Override
  public Term primitive(Term.Prim term) {
    return new Term.Prim(term.primitive(), all(term.operands()), term.span());
  }

  @Override
  public Term attempt(Term.Try term) {
    return new Term.Try(term.body().accept(this), term.handler().accept(this), term.span());
  }

  @Override
  public Term define(Term.Define term) {
    return untouched.contains(term)
        ? term
        : new Term.Define(term.name(), term.value().accept(this), term.span());
  }

  @Override
  public Term sequence(Term.Seq term) {
    return new Term.Seq(all(term.terms()), term.span());
  }
}
