package dev.fd4.core.inference;

import dev.fd4.core.Span;
import dev.fd4.core.types.Equation;
import dev.fd4.core.types.Step;
import dev.fd4.core.unification.Explanation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes out an {@link Explanation}: each problem as posed, then what each rule leaves of it. */
public final class Derivation {
  private static final int MAX_QUOTE = 60;

  private Derivation() {}

  public static List<String> lines(Explanation explanation) {
    List<String> lines = new ArrayList<>();
    for (Explanation.Problem problem : explanation.problems()) {
      lines.add("At " + quote(problem.span()));
      lines.addAll(steps(problem.steps()));
    }
    return lines.isEmpty() ? List.of("There are no equations to solve.") : lines;
  }

  /** Returns a line for the problem, and one for each step of its unification. */
  public static List<String> steps(List<Step> steps) {
    List<String> lines = new ArrayList<>();
    lines.add(row("Equations", set(steps.get(0).problem())));
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      String rest = set(i + 1 < steps.size() ? steps.get(i + 1).problem() : List.of());
      lines.add(row(step.rule().toString(), outcome(step, rest)));
    }
    return lines;
  }

  private static String outcome(Step step, String rest) {
    Equation equation = step.equation();
    return switch (step.rule()) {
      case DELETE, DECOMPOSE, SWAP -> rest;
      case ELIM -> rest + "  with " + equation.left() + " := " + equation.right();
      case CLASH -> "fails: " + equation.left() + " is not " + equation.right();
      case OCCURS_CHECK -> "fails: " + equation.left() + " occurs in " + equation.right();
    };
  }

  private static String row(String title, String text) {
    return String.format(Locale.ROOT, "  %-13s %s", title, text);
  }

  private static String set(List<Equation> equations) {
    StringJoiner set = new StringJoiner(", ", "{", "}").setEmptyValue("∅");
    equations.forEach(equation -> set.add(equation.toString()));
    return set.toString();
  }

  /** Returns a span's position and its text, as far as the end of its first line. */
  private static String quote(Span span) {
    String text = span.source().text();
    int end = span.start();
    for (int n = 0; n < MAX_QUOTE && end < span.end() && text.charAt(end) != '\n'; n++) {
      end = text.offsetByCodePoints(end, 1);
    }
    String quoted = text.substring(span.start(), end) + (end < span.end() ? " ..." : "");
    return span.line() + ":" + span.column() + ", " + quoted;
  }
}
