package dev.fd4.core.machines;

import dev.fd4.core.term.Term;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/** The names of the rules of the small-step, CK and CEK machines, and which of them applies. */
enum Rule {
  // The search phase: going down into a term.
  SEARCH_PRIM,
  SEARCH_IF,
  SEARCH_APP,
  SEARCH_LET,
  SEARCH_TRY,
  SEARCH_DEFINE,
  SEARCH_SEQ,
  // The search phase: reaching a value.
  VALUE,
  VAR,
  CLOS_FUN,
  CLOS_FIX,
  // The reduce phase: moving the hole.
  NEXT_OPERAND,
  NEXT_ARGUMENT,
  // The rules of computation, which all three machines have.
  PRIM,
  IF_THEN,
  IF_ELSE,
  BETA,
  BETA_FIX,
  LET,
  APPLY,
  GLOBAL,
  DEFINE,
  SEQ,
  TRY,
  CATCH;

  final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

  static Set<String> labels(EnumSet<Rule> rules) {
    Set<String> labels = new LinkedHashSet<>();
    for (Rule rule : rules) {
      labels.add(rule.label);
    }
    return Collections.unmodifiableSet(labels);
  }

  /** Returns the rule for the search state of a term. */
  static Rule searching(Node term) {
    return switch (term.kind) {
      case PRIM -> SEARCH_PRIM;
      case IF -> SEARCH_IF;
      case APP -> SEARCH_APP;
      case LET -> SEARCH_LET;
      case TRY -> SEARCH_TRY;
      case DEFINE -> SEARCH_DEFINE;
      case SEQ -> SEARCH_SEQ;
      case VALUE -> VALUE;
      case VAR -> VAR;
      case FUN -> CLOS_FUN;
      case FIX -> CLOS_FIX;
      case GLOBAL -> GLOBAL;
    };
  }

  /**
   * Returns the rule for a value in the hole of a frame. An ill-typed one gets a rule that fails.
   */
  static Rule reducing(Object value, Frame frame) {
    Node term = frame.term;
    return switch (term.kind) {
      case PRIM -> frame.hasNext() ? NEXT_OPERAND : PRIM;
      case IF -> selectsThen(term.test(), value) ? IF_THEN : IF_ELSE;
      case APP -> frame.hasNext() ? NEXT_ARGUMENT : applying(frame.first(value), term.size() - 1);
      case LET -> LET;
      case TRY -> value instanceof Raised ? CATCH : TRY;
      case DEFINE -> DEFINE;
      case SEQ -> SEQ;
      case VALUE, VAR, FUN, FIX, GLOBAL -> throw new AssertionError(term.kind + " has no hole");
    };
  }

  private static boolean selectsThen(Term.Test test, Object value) {
    return test == Term.Test.ZERO
        ? value instanceof Long number && number == 0
        : value instanceof Boolean truth && truth;
  }

  private static Rule applying(Object function, int arguments) {
    if (function instanceof FunctionValue closure && closure.arity() == arguments) {
      return closure.isRecursive() ? BETA_FIX : BETA;
    }
    return APPLY;
  }

  /** Returns the error for a rule that a machine lacks, which only an open term can lead to. */
  IllegalArgumentException stuck() {
    return new IllegalArgumentException("no rule '" + label + "' here: the term is not closed");
  }
}
