package dev.fd4.kl.lang;

import dev.fd4.core.Span;
import dev.fd4.core.TypeException;
import dev.fd4.core.runtime.Spelling;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Notation;
import dev.fd4.core.walk.Terms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What can be seen to be wrong with a KLambda program before it runs. */
public final class Checks {
  private static final int MAX_ERRORS = 10;

  private Checks() {}

  /**
   * Refuses a program that calls a function which neither it nor its engine defines.
   *
   * @param known the engine's functions
   * @param advice gives what to say of an unknown name, if there is anything better than a spelling
   * @throws TypeException with the first such call of each name
   */
  public static void calls(
      Term program, Set<String> known, Function<String, Optional<String>> advice) {
    List<Term> nodes = Terms.nodes(program);
    Set<String> defined = new HashSet<>(known);
    Map<String, Span> calls = new HashMap<>();
    for (Term node : nodes) {
      if (node instanceof Term.Define define) {
        defined.add(define.name().name());
      } else if (node instanceof Term.Global call) {
        calls.merge(call.name().name(), call.span(), (a, b) -> a.start() <= b.start() ? a : b);
      }
    }
    for (SpecialForm special : SpecialForm.values()) {
      defined.add(special.keyword());
    }
    List<TypeException> errors =
        calls.entrySet().stream()
            .filter(call -> !defined.contains(call.getKey()))
            .sorted(Comparator.comparingInt(call -> call.getValue().start()))
            .limit(MAX_ERRORS)
            .map(
                call ->
                    new TypeException(
                        "undefined function "
                            + Notation.brief(call.getKey())
                            + advice
                                .apply(call.getKey())
                                .orElseGet(() -> Spelling.suggestion(call.getKey(), defined)),
                        call.getValue()))
            .toList();
    if (!errors.isEmpty()) {
      throw new TypeException(
          errors.get(0).reason(), errors.get(0).span(), errors.subList(1, errors.size()));
    }
  }

  /** Warns of a symbol that stands for itself, but was probably meant for a variable in scope. */
  static Optional<String> strayCapital(Symbol symbol, Set<Symbol> variables, Span span) {
    String name = symbol.name();
    if (name.length() < 2 || !Character.isUpperCase(name.codePointAt(0))) {
      return Optional.empty();
    }
    List<String> names =
        variables.stream().map(Symbol::name).filter(variable -> variable.length() > 1).toList();
    return Optional.ofNullable(Spelling.nearest(name, names, 1))
        .map(
            meant ->
                span
                    + ": warning: "
                    + name
                    + " is a symbol, not a variable; did you mean '"
                    + meant
                    + "'?\n"
                    + span.excerpt());
  }
}
