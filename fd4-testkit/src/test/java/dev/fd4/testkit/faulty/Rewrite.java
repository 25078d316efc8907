package dev.fd4.testkit.faulty;

import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Transformations that look like optimisations. All but the first are unsound. */
enum Rewrite {
  NONE(term -> term),
  SWAPPED_OPERANDS(
      term ->
          term instanceof Term.Prim p && p.primitive().name().equals("-")
              ? new Term.Prim(p.primitive(), List.of(operand(p, 1), operand(p, 0)), p.span())
              : term),
  DROPPED_PRINT(
      term ->
          term instanceof Term.Prim p && Primitives.printLabel(p.primitive()).isPresent()
              ? operand(p, 0)
              : term),
  /** {@code e * 0} is 0, but e may fail. */
  TIMES_ZERO(
      term ->
          term instanceof Term.Prim p
                  && p.primitive().name().equals("*")
                  && operand(p, 1) instanceof Term.Const zero
                  && zero.value().equals(0L)
              ? zero
              : term),
  /** The branches are the same, but the condition may print or fail. */
  MERGED_BRANCHES(
      term -> term instanceof Term.If i && i.then().equals(i.otherwise()) ? i.then() : term),
  /** {@code f a} may print before {@code b} is evaluated. */
  EAGER_UNCURRYING(Rewrite::uncurry),
  SUBTRACTION_BELOW_ZERO(term -> replace(term, Primitives.MONUS, Primitives.SUBTRACT)),
  WRAPPING_ADDITION(
      term ->
          replace(
              term,
              Primitives.ADD,
              Primitive.binary("+", Primitive.Effect.NONE, (run, a, b) -> (Long) a + (Long) b))),
  FLOORED_DIVISION(
      term ->
          replace(
              term,
              Primitives.DIVIDE,
              Primitive.binary(
                  "/",
                  Primitive.Effect.FAILS,
                  (run, a, b) ->
                      (Long) b > 0
                          ? Math.floorDiv((Long) a, (Long) b)
                          : Primitives.DIVIDE.apply(run, a, b)))),
  CONSTANTS_OF_32_BITS(
      term ->
          term instanceof Term.Const c && c.value() instanceof Long n
              ? new Term.Const((long) n.intValue(), c.span())
              : term);

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final UnaryOperator<Term> atNode;

  Rewrite(UnaryOperator<Term> atNode) {
    this.atNode = atNode;
  }

  /** Rewrites every node, from the leaves up. */
  Term apply(Term term) {
    return atNode.apply(withChildren(term, term.children().stream().map(this::apply).toList()));
  }

  private static Term operand(Term.Prim call, int index) {
    return call.operands().get(index);
  }

  private static Term replace(Term term, Primitive right, Primitive wrong) {
    return term instanceof Term.Prim p && p.primitive().equals(right)
        ? new Term.Prim(wrong, p.operands(), p.span())
        : term;
  }

  private static Term uncurry(Term term) {
    if (term instanceof Term.App outer && outer.function() instanceof Term.App inner) {
      List<Term> arguments = new ArrayList<>(inner.arguments());
      arguments.addAll(outer.arguments());
      return new Term.App(inner.function(), arguments, outer.span());
    }
    return term;
  }

  private static Term withChildren(Term term, List<Term> parts) {
    if (term instanceof Term.Lam t) {
      return new Term.Lam(t.name(), t.parameters(), parts.get(0), t.span());
    } else if (term instanceof Term.Fix t) {
      return new Term.Fix(t.name(), t.parameters(), parts.get(0), t.span());
    } else if (term instanceof Term.App t) {
      return new Term.App(parts.get(0), parts.subList(1, parts.size()), t.span());
    } else if (term instanceof Term.Let t) {
      return new Term.Let(t.name(), parts.get(0), parts.get(1), t.span());
    } else if (term instanceof Term.If t) {
      return new Term.If(t.test(), parts.get(0), parts.get(1), parts.get(2), t.span());
    } else if (term instanceof Term.Prim t) {
      return new Term.Prim(t.primitive(), parts, t.span());
    } else if (term instanceof Term.Try t) {
      return new Term.Try(parts.get(0), parts.get(1), t.span());
    } else if (term instanceof Term.Define t) {
      return new Term.Define(t.name(), parts.get(0), t.span());
    }
    return term instanceof Term.Seq ? new Term.Seq(parts, term.span()) : term;
  }
}
