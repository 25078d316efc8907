package dev.fd4.testkit.generate;

import static dev.fd4.testkit.tree.Type.Base.BOOL;
import static dev.fd4.testkit.tree.Type.Base.INT;

import dev.fd4.testkit.generate.Dialect.Operator;
import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Type;
import dev.fd4.testkit.tree.Type.Arrow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lists the closed well-typed terms of a size, each once. To make them finite, the integers are 0,
 * 1 and the greatest, and the whole term, each argument and each {@code let} has a base type or is
 * a function between two.
 */
public final class Enumerator {
  private final Dialect dialect;
  private final List<Type> universe;
  private final Map<Goal, List<Node>> known = new HashMap<>();

  private record Goal(Type type, List<Binding> scope, int size) {}

  private Enumerator(Dialect dialect) {
    this.dialect = dialect;
    this.universe = new ArrayList<>(dialect.baseTypes());
    for (Type from : dialect.baseTypes()) {
      dialect.baseTypes().forEach(to -> universe.add(new Arrow(from, to)));
    }
  }

  /** Returns the terms of exactly {@code size} nodes. */
  public static List<Node> ofSize(Dialect dialect, int size) {
    Enumerator enumerator = new Enumerator(dialect);
    return enumerator.universe.stream()
        .flatMap(type -> enumerator.terms(type, List.of(), size).stream())
        .toList();
  }

  private List<Node> terms(Type type, List<Binding> scope, int size) {
    Goal goal = new Goal(type, scope, size);
    List<Node> terms = known.get(goal);
    if (terms == null) {
      terms = size == 1 ? leaves(type, scope) : compounds(type, scope, size - 1);
      known.put(goal, terms);
    }
    return terms;
  }

  private static List<Node> leaves(Type type, List<Binding> scope) {
    List<Node> leaves = new ArrayList<>();
    scope.stream().filter(b -> b.type().equals(type)).forEach(b -> leaves.add(Node.variable(b)));
    if (type == INT) {
      List.of(0L, 1L, Long.MAX_VALUE).forEach(n -> leaves.add(Node.literal(INT, n)));
    } else if (type == BOOL) {
      List.of(true, false).forEach(b -> leaves.add(Node.literal(BOOL, b)));
    }
    return leaves;
  }

  /** Returns the terms whose children have {@code size} nodes in all. */
  private List<Node> compounds(Type type, List<Binding> scope, int size) {
    List<Node> found = new ArrayList<>();
    if (type instanceof Arrow arrow) {
      functions(arrow, scope, size, found);
    }
    for (Operator operator : dialect.operators(type)) {
      List<Type> operands = List.of(operator.operand(), operator.operand());
      for (List<Node> row : rows(operands.subList(0, operator.arity()), scope, scope, size)) {
        found.add(Node.operator(type, operator.name(), row.toArray(new Node[0])));
      }
    }
    for (List<Node> row : rows(List.of(dialect.condition(), type, type), scope, scope, size)) {
      found.add(Node.conditional(row.get(0), row.get(1), row.get(2)));
    }
    for (Type other : universe) {
      for (List<Node> row : rows(List.of(new Arrow(other, type), other), scope, scope, size)) {
        found.add(Node.apply(row.get(0), List.of(row.get(1))));
      }
      if (dialect != Dialect.LAMBDA_BOOL) {
        List<Binding> name = List.of(new Binding("x" + scope.size(), other, false));
        for (List<Node> row : rows(List.of(other, type), scope, Node.join(scope, name), size)) {
          found.add(Node.let(name, List.of(row.get(0)), row.get(1)));
        }
      }
    }
    return found;
  }

  private void functions(Arrow type, List<Binding> scope, int size, List<Node> found) {
    List<Binding> parameter = List.of(fresh(scope.size(), type.from()));
    for (Node body : terms(type.to(), Node.join(scope, parameter), size)) {
      found.add(Node.function(parameter, body));
    }
    if (dialect.recurses()) {
      List<Binding> both = List.of(fresh(scope.size(), type), fresh(scope.size() + 1, type.from()));
      for (Node body : terms(type.to(), Node.join(scope, both), size)) {
        found.add(Node.fix(both.get(0), both.subList(1, 2), body));
      }
    }
  }

  /** Returns every way to share {@code size} among terms of those types. */
  private List<List<Node>> rows(
      List<Type> types, List<Binding> scope, List<Binding> scopeOfLast, int size) {
    if (types.size() == 1) {
      return terms(types.get(0), scopeOfLast, size).stream().map(List::of).toList();
    }
    List<List<Node>> rows = new ArrayList<>();
    List<Type> others = types.subList(1, types.size());
    for (int first = 1; first <= size - others.size(); first++) {
      for (List<Node> rest : rows(others, scope, scopeOfLast, size - first)) {
        terms(types.get(0), scope, first).forEach(t -> rows.add(Node.join(List.of(t), rest)));
      }
    }
    return rows;
  }

  private static Binding fresh(int level, Type type) {
    return new Binding("x" + level, type, true);
  }
}
