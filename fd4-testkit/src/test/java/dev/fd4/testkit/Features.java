package dev.fd4.testkit;

import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Terms;
import dev.fd4.testkit.tree.Node;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.statistics.Statistics;

/** Measures what a generated program contains and does, for jqwik's coverage statistics. */
final class Features {
  enum Feature {
    /** It takes more than 50 steps. */
    WORKS,
    GIVES_A_VALUE,
    FAILS,
    PRINTS,
    RECURSION,
    SHADOWING,
    /** A function is written as an argument. */
    HIGHER_ORDER,
    /** A function that is applied on the spot gets too few arguments. */
    PARTIAL_APPLICATION,
    /** A function that is applied on the spot gets too many. */
    OVER_APPLICATION,
    /** A function has six parameters or more, at once or in a row. */
    MANY_PARAMETERS,
    /** A function uses five outer variables or more. */
    MANY_CAPTURES,
    /** A constant needs more than 31 bits. */
    LARGE_INTEGER,
    HANDLER,
    REDEFINITION,
    THUNK,
    VECTOR,
    EVAL
  }

  private static final Backend REFERENCE = Backend.named("reference");

  private final Set<Feature> found = EnumSet.noneOf(Feature.class);
  private final Set<Object> defined = new HashSet<>();

  private Features(Sample sample) {
    Outcome outcome = run(sample, 10_000);
    note(Feature.WORKS, run(sample, 50).kind() == Outcome.Kind.LIMIT);
    note(Feature.GIVES_A_VALUE, outcome.kind() == Outcome.Kind.VALUE);
    note(Feature.FAILS, outcome.kind() == Outcome.Kind.ERROR);
    note(Feature.PRINTS, !outcome.output().isEmpty());
    visit(sample.term(), Set.of());
  }

  /** Fails the running property, at its end, unless so many percent of programs had the feature. */
  static void require(Features features, Feature feature, double percent) {
    Statistics.label(feature.name())
        .collect(features.found.contains(feature))
        .coverage(coverage -> coverage.check(true).percentage(share -> share >= percent));
  }

  static Features of(Sample sample) {
    return new Features(sample);
  }

  private static Outcome run(Sample sample, long steps) {
    return Outcome.of(
        REFERENCE, sample.language(), sample.term(), Limits.defaults().withMaxSteps(steps));
  }

  private void visit(Term term, Set<String> outer) {
    Set<String> inner = new HashSet<>(outer);
    for (String name : binders(term)) {
      note(Feature.SHADOWING, !inner.add(name));
    }
    note(Feature.RECURSION, term instanceof Term.Fix);
    note(Feature.HANDLER, term instanceof Term.Try);
    note(Feature.MANY_PARAMETERS, parametersInARow(term) >= 6);
    if (term instanceof Term.Lam function) {
      note(Feature.THUNK, function.arity() == 0 && function.name().isEmpty());
      note(Feature.MANY_CAPTURES, captures(function.body(), function.arity()).size() >= 5);
    } else if (term instanceof Term.App call) {
      note(Feature.HIGHER_ORDER, call.arguments().stream().anyMatch(Term.Lam.class::isInstance));
      int arity = arity(call.function());
      note(Feature.PARTIAL_APPLICATION, call.arguments().size() < arity);
      note(Feature.OVER_APPLICATION, arity > 0 && call.arguments().size() > arity);
    } else if (term instanceof Term.Const constant && constant.value() instanceof Long n) {
      note(Feature.LARGE_INTEGER, n > Integer.MAX_VALUE);
    } else if (term instanceof Term.Prim call) {
      note(Feature.VECTOR, call.primitive().name().equals("address->"));
      note(Feature.EVAL, call.primitive().name().equals("eval-kl"));
    } else if (term instanceof Term.Define definition) {
      note(Feature.REDEFINITION, !defined.add(definition.name()));
      Term.Global self = new Term.Global(definition.name(), term.span());
      note(Feature.RECURSION, Terms.any(term, self::equals));
    }
    List<Term> children = term.children();
    for (int i = 0; i < children.size(); i++) {
      visit(children.get(i), i == children.size() - 1 ? inner : outer);
    }
  }

  /** Returns the names that a node binds in its last child. */
  private static List<String> binders(Term term) {
    if (term instanceof Term.Lam function) {
      return function.parameters();
    }
    if (term instanceof Term.Fix function) {
      return Node.join(List.of(function.name()), function.parameters());
    }
    return term instanceof Term.Let let ? List.of(let.name()) : List.of();
  }

  private static int arity(Term term) {
    if (term instanceof Term.Const constant && constant.value() instanceof Procedure procedure) {
      return procedure.arity();
    }
    if (term instanceof Term.Fix function) {
      return function.arity();
    }
    return term instanceof Term.Lam function ? function.arity() : 0;
  }

  private static int parametersInARow(Term term) {
    boolean function = term instanceof Term.Lam || term instanceof Term.Fix;
    return function ? arity(term) + parametersInARow(term.children().get(0)) : 0;
  }

  private static Set<Integer> captures(Term term, int bound) {
    if (term instanceof Term.Var variable) {
      return variable.index() < bound ? Set.of() : Set.of(variable.index() - bound);
    }
    Set<Integer> free = new HashSet<>();
    List<Term> children = term.children();
    for (int i = 0; i < children.size(); i++) {
      int more = i == children.size() - 1 ? binders(term).size() : 0;
      free.addAll(captures(children.get(i), bound + more));
    }
    return free;
  }

  private void note(Feature feature, boolean present) {
    if (present) {
      found.add(feature);
    }
  }
}
