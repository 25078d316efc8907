package dev.fd4.core.types;

import dev.fd4.core.Span;
import dev.fd4.core.TypeException;
import dev.fd4.core.unification.Explanation;
import dev.fd4.core.unification.Export;
import dev.fd4.core.unification.Import;
import dev.fd4.core.unification.Node;
import dev.fd4.core.unification.Solver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Martelli–Montanari unification, as the type checkers use it. Thread-safe.
 *
 * <pre>{@code
 * Type bool = Type.of("Bool");
 * Unifier.unify(List.of(new Equation(Type.function(Type.unknown(1), bool), Type.unknown(2))))
 * // Optional[{?2 := ?1 -> Bool}]
 * }</pre>
 */
public final class Unifier {
  private Unifier() {}

  /**
   * Returns the most general unifier of the equations, if they have one.
   *
   * @throws TypeException if a type grows beyond a million parts
   */
  public static Optional<Substitution> unify(List<Equation> equations) {
    Solver solver = new Solver();
    Import importer = solver.importer();
    if (solver.solve(Span.NONE, sides(equations, importer)) != null) {
      return Optional.empty();
    }
    Export export = Export.verbatim();
    Map<Integer, Type> bindings = new HashMap<>();
    importer
        .unknowns()
        .forEach(
            (number, node) -> {
              if (node.isSolved()) {
                bindings.put(number, export.type(node));
              }
            });
    return Optional.of(new Substitution(bindings));
  }

  /**
   * Returns the steps that {@link #unify} takes, always on the first equation left. If there is no
   * unifier, the last step's rule {@linkplain Rule#fails fails}.
   *
   * @throws TypeException if the types or the steps grow too large to list
   */
  public static List<Step> steps(List<Equation> equations) {
    Explanation explanation = new Explanation();
    Solver solver = new Solver(explanation);
    solver.solve(Span.NONE, sides(equations, solver.importer()));
    return List.copyOf(explanation.problems().get(0).steps());
  }

  private static Node[] sides(List<Equation> equations, Import importer) {
    List<Node> sides = new ArrayList<>();
    for (Equation equation : equations) {
      sides.add(importer.node(equation.left()));
      sides.add(importer.node(equation.right()));
    }
    return sides.toArray(new Node[0]);
  }
}
