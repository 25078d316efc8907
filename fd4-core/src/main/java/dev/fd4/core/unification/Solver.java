package dev.fd4.core.unification;

import dev.fd4.core.Span;
import dev.fd4.core.TypeException;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.types.Equation;
import dev.fd4.core.types.Rule;
import dev.fd4.core.types.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Martelli–Montanari unification over {@link Node}s. The substitution found so far lives in the
 * nodes, so each problem is solved under the solutions of those before it. Nothing recurses.
 */
public final class Solver {
  /** The most parts that a type may have, written out in full. */
  public static final int MAX_SIZE = 1_000_000;

  /** The most nodes that one solver may visit: a few seconds, and far above any honest program. */
  private static final long MAX_WORK = 300_000_000;

  /** What a part of a recorded step counts for, since it is kept and then printed. */
  private static final int RECORDED_WORK = 100;

  private final @Nullable Explanation explanation;

  /** The problem E, as pairs of sides with the first equation on top. */
  private final Deque<Node> problem = new ArrayDeque<>();

  private final Deque<Node> path = new ArrayDeque<>();
  private final Meter meter = Meter.current();

  /** Two constructors whose arguments are being unified, until the problem is down to that size. */
  private record Decomposed(Node a, Node b, int size) {}

  private final Deque<Decomposed> decomposed = new ArrayDeque<>();
  private int unknowns;
  private int traversal;
  private long work;

  public Solver() {
    this(null);
  }

  /** Makes a solver that records its steps in {@code explanation}, if there is one. */
  public Solver(@Nullable Explanation explanation) {
    this.explanation = explanation;
  }

  /** Returns a way to bring types in, under which equal numbers mean the same unknown. */
  public Import importer() {
    return new Import(Node::unknown);
  }

  public boolean explains() {
    return explanation != null;
  }

  public Node fresh() {
    return Node.unknown(++unknowns);
  }

  /**
   * Solves equations, given as left side, right side, left side and so on.
   *
   * @return the rule that failed, or null if they are solved
   * @throws TypeException at {@code span}, if the types are too large
   */
  public @Nullable Rule solve(Span span, Node... sides) {
    if (explanation != null) {
      explanation.begin(span);
    }
    problem.clear();
    decomposed.clear();
    for (Node side : sides) {
      problem.addLast(side);
    }
    // Each rule consumes a part of the final types, and only Swap shares a part with another.
    long mostRules = (long) sides.length * MAX_SIZE;
    for (long rules = 0; !problem.isEmpty(); rules++) {
      if (rules > mostRules || ++work > MAX_WORK) {
        throw tooLarge(span);
      }
      meter.tick();
      Node left = problem.pop();
      Node right = problem.pop();
      Node a = left.expanded();
      Node b = right.expanded();
      Rule rule = choose(a, b);
      if (explanation != null) {
        explanation.add(snapshot(rule, left, right, span));
      }
      switch (rule) {
        case DELETE -> {}
        case DECOMPOSE -> {
          if (a.arguments.length > 0) {
            decomposed.push(new Decomposed(a, b, problem.size()));
          }
          for (int i = a.arguments.length - 1; i >= 0; i--) {
            push(a.arguments[i], b.arguments[i]);
          }
        }
        case SWAP -> push(/* left= */ right, /* right= */ left);
        case ELIM -> a.link = right.resolved();
        case CLASH, OCCURS_CHECK -> {
          return rule;
        }
      }
      // Types share parts, which would otherwise be unified again for each path that leads to them.
      while (!decomposed.isEmpty() && decomposed.element().size() == problem.size()) {
        Decomposed done = decomposed.pop();
        done.a().equate(done.b());
      }
    }
    return null;
  }

  private Rule choose(Node a, Node b) {
    // Decomposing a type against itself ends in nothing; only a reader needs to see that happen.
    if (explanation == null ? a.isKnownEqual(b) : a == b && a.isUnknown()) {
      return Rule.DELETE;
    }
    if (a.isUnknown()) {
      return occurs(a, b) ? Rule.OCCURS_CHECK : Rule.ELIM;
    }
    if (b.isUnknown()) {
      return Rule.SWAP;
    }
    boolean same = Objects.equals(a.name, b.name) && a.arguments.length == b.arguments.length;
    return same ? Rule.DECOMPOSE : Rule.CLASH;
  }

  private void push(Node left, Node right) {
    problem.push(right);
    problem.push(left);
  }

  private boolean occurs(Node unknown, Node type) {
    startTraversal();
    measure(type);
    return unknown.visit == traversal;
  }

  /** Forgets which nodes have been measured, as is needed once an unknown has been solved. */
  public void startTraversal() {
    traversal++;
  }

  /** Returns the size of a type, visiting only the parts that this traversal has not seen. */
  public int measure(Node type) {
    Node root = type.expanded();
    if (unseen(root)) {
      path.push(root);
    }
    while (!path.isEmpty()) {
      meter.tick();
      Node node = path.element();
      int waiting = path.size();
      for (Node argument : node.arguments) {
        Node part = argument.expanded();
        if (unseen(part)) {
          path.push(part);
        }
      }
      if (path.size() == waiting) {
        path.pop().visit = traversal;
        work++;
        if (!node.isUnknown()) {
          node.summarise();
        }
      }
    }
    return root.size;
  }

  private boolean unseen(Node node) {
    return !node.ground && node.visit != traversal;
  }

  private Step snapshot(Rule rule, Node left, Node right, Span span) {
    push(left, right);
    startTraversal();
    for (Node side : problem) {
      work += (long) RECORDED_WORK * measure(side);
    }
    if (work > MAX_WORK) {
      throw Explanation.tooLong(span);
    }
    Export export = Export.verbatim();
    List<Equation> equations = new ArrayList<>();
    for (Iterator<Node> sides = problem.iterator(); sides.hasNext(); ) {
      equations.add(new Equation(export.type(sides.next()), export.type(sides.next())));
    }
    problem.pop();
    problem.pop();
    return new Step(rule, equations);
  }

  public static TypeException tooLarge(Span span) {
    return new TypeException("type too large: the limit is " + MAX_SIZE + " parts", span);
  }
}
