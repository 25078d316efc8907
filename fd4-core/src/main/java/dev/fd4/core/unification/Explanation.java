package dev.fd4.core.unification;

import dev.fd4.core.Span;
import dev.fd4.core.TypeException;
import dev.fd4.core.types.Step;
import java.util.ArrayList;
import java.util.List;

/** The unification problems that inference posed, in order, and how each was solved. */
public final class Explanation {
  /**
   * One problem.
   *
   * @param span the piece of source whose rule posed it
   * @param steps the steps; the first holds the equations as posed
   */
  public record Problem(Span span, List<Step> steps) {}

  private static final int MAX_PROBLEMS = 10_000;

  private final List<Problem> problems = new ArrayList<>();
  private boolean fails;

  /** Returns the problems, up to the first that has no solution. */
  public List<Problem> problems() {
    return problems;
  }

  public boolean fails() {
    return fails;
  }

  void begin(Span span) {
    if (problems.size() == MAX_PROBLEMS) {
      throw tooLong(span);
    }
    if (!fails) {
      problems.add(new Problem(span, new ArrayList<>()));
    }
  }

  static TypeException tooLong(Span span) {
    return new TypeException("the inference is too long to show step by step", span);
  }

  void add(Step step) {
    if (!fails) {
      problems.get(problems.size() - 1).steps().add(step);
      fails = step.rule().fails();
    }
  }
}
