package dev.fd4.kl.lang;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Pair;
import java.util.ArrayList;
import java.util.List;

/** What {@code [a b | rest]} applies to its elements and, last, to its rest. */
enum ListLiteral implements Primitive.Implementation {
  INSTANCE;

  /** A longer list is made in one call, so that its term does not grow deep. */
  private static final int MAX_CONSES = 8;

  /** Returns the form for a list of {@code items}, which ends in {@code rest}. */
  static Form form(List<Object> items, Object rest, Span span) {
    List<Object> call = new ArrayList<>(items.size() + 2);
    call.add(new Primitive("[]", items.size() + 1, Effect.NONE, INSTANCE));
    call.addAll(items);
    call.add(rest);
    return new Form(call, span);
  }

  static Term lower(Primitive primitive, List<Term> operands, Span span) {
    if (operands.stream().allMatch(operand -> operand instanceof Term.Const)) {
      return new Term.Const(
          build(operands.stream().map(operand -> ((Term.Const) operand).value()).toArray()), span);
    }
    if (operands.size() > MAX_CONSES) {
      return new Term.Prim(primitive, operands, span);
    }
    Term list = operands.get(operands.size() - 1);
    for (int i = operands.size() - 2; i >= 0; i--) {
      list = new Term.Prim(DataPrimitives.CONS, List.of(operands.get(i), list), span);
    }
    return list;
  }

  @Override
  public Object apply(Run run, Object[] operands) {
    run.allocate(32L * operands.length);
    return build(operands);
  }

  private static Object build(Object[] operands) {
    Object list = operands[operands.length - 1];
    for (int i = operands.length - 2; i >= 0; i--) {
      list = new Pair(operands[i], list);
    }
    return list;
  }
}
