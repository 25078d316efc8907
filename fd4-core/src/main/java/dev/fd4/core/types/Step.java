package dev.fd4.core.types;

import java.util.List;

/**
 * One use of a unification rule. Immutable and thread-safe.
 *
 * @param rule the rule
 * @param problem the equations that were left to solve; the rule acts on the first
 */
public record Step(Rule rule, List<Equation> problem) {
  /** Copies the list. */
  public Step {
    problem = List.copyOf(problem);
  }

  /** Returns the equation that the rule acts on. */
  public Equation equation() {
    return problem.get(0);
  }
}
