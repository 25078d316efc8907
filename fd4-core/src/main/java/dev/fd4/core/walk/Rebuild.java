package dev.fd4.core.walk;

import dev.fd4.core.term.Term;
import java.util.List;

/** Makes a term like another but for its immediate subterms. */
public final class Rebuild implements Term.Visitor<Term> {
  private final List<Term> parts;

  private Rebuild(List<Term> parts) {
    this.parts = parts;
  }

  /** Returns a term with the form, names and span of {@code term}, and these children. */
  public static Term with(Term term, List<Term> children) {
    return term.accept(new Rebuild(children));
  }

  /** Returns how many variables {@code term} binds in the child at that position. */
  public static int binders(Term term, int child) {
    if (term instanceof Term.Lam lam) {
      return lam.arity();
    }
    if (term instanceof Term.Fix fix) {
      return fix.arity() + 1;
    }
    return term instanceof Term.Let && child == 1 ? 1 : 0;
  }

  @Override
  public Term variable(Term.Var term) {
    return term;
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
    return new Term.Lam(term.name(), term.parameters(), parts.get(0), term.span());
  }

  @Override
  public Term fix(Term.Fix term) {
    return new Term.Fix(term.name(), term.parameters(), parts.get(0), term.span());
  }

  @Override
  public Term application(Term.App term) {
    return new Term.App(parts.get(0), parts.subList(1, parts.size()), term.span());
  }

  @Override
  public Term let(Term.Let term) {
    return new Term.Let(term.name(), parts.get(0), parts.get(1), term.span());
  }

  @Override
  public Term conditional(Term.If term) {
    return new Term.If(term.test(), parts.get(0), parts.get(1), parts.get(2), term.span());
  }

  @Override
  public Term primitive(Term.Prim term) {
    return new Term.Prim(term.primitive(), parts, term.span());
  }

  @Override
  public Term attempt(Term.Try term) {
    return new Term.Try(parts.get(0), parts.get(1), term.span());
  }

  @Override
  public Term define(Term.Define term) {
    return new Term.Define(term.name(), parts.get(0), term.span());
  }

  @Override
  public Term sequence(Term.Seq term) {
    return new Term.Seq(parts, term.span());
  }
}
