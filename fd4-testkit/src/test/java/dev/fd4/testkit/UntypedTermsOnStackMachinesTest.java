package dev.fd4.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Notation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The stack machines reshape calls: the Macchina curries them, and SVML reverses their operands and
 * merges what is left over. Terms that no front end would make, with every arity and an error
 * anywhere, show that neither the error nor its position gives that away.
 */
@Tag("soak")
class UntypedTermsOnStackMachinesTest {
  private static final Source PLACES = Source.of("term", " ".repeat(1 << 16));
  private static final List<Symbol> NAMES = List.of(Symbol.of("f"), Symbol.of("g"));
  private static final List<Primitive> PRIMITIVES =
      List.of(
          Primitives.ADD,
          Primitives.MONUS,
          Primitives.DIVIDE,
          Primitives.LESS,
          Primitives.SUBTRACT,
          Primitives.MULTIPLY,
          Primitives.GREATER,
          Primitives.AND,
          Primitives.OR,
          Primitives.NOT,
          Primitives.NEGATE,
          Primitives.print("p"),
          Primitives.print("\0"));

  private final Random random = new Random(7);
  private final Set<String> fired = new HashSet<>();
  private int place;

  static Stream<Machine> machines() {
    return Stream.of(
        Backend.named("macchina-stack").machine().orElseThrow(),
        Backend.named("svml").machine().orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("machines")
  void agreeWithTheReference(Machine machine) {
    Backend reference = Backend.named("reference");
    int values = 0;
    for (int i = 0; i < 12_000; i++) {
      Term term = program(i % 10 == 0 ? 80 : 2);
      List<Object> expected;
      try {
        expected = outcome(reference, reference.compile(term), 2_000);
      } catch (LimitExceededException endless) {
        continue;
      }
      Executable code =
          i % 10 == 1 ? run -> watch(machine.start(term, run)) : machine.compile(term);
      assertEquals(expected, outcome(machine, code, 1_000_000), term::toString);
      values += expected.size() == 2 ? 1 : 0;
    }
    assertTrue(values > 2_000, values + " terms had a value");
    assertEquals(machine.rules(), fired);
  }

  private Object watch(Stepper stepper) {
    while (!stepper.finished()) {
      assertTrue(stepper.state().text().length() < 2_000);
      fired.add(stepper.rule());
      stepper.step();
    }
    return stepper.value();
  }

  private static List<Object> outcome(Backend backend, Executable code, int steps) {
    StringBuilder output = new StringBuilder();
    Run run = new Run(backend, new Globals(), Limits.defaults().withMaxSteps(steps), output);
    try {
      return List.of(Notation.show(run.evaluate(code)), output.toString());
    } catch (EvaluationException e) {
      return List.of(e.reason(), e.span().start(), output.toString());
    }
  }

  /** Many declarations bring out the slots and the links that SVML keeps for large scopes. */
  private Term program(int declarations) {
    place = 0;
    Term body = new Term.Define(NAMES.get(0), function(declarations, 2), span());
    body = new Term.Seq(List.of(body, term(declarations, 4)), span());
    for (int scope = declarations - 1; scope >= 0; scope--) {
      Term bound = random.nextBoolean() ? function(scope, scope < 3 ? 2 : 0) : number();
      body = new Term.Let("d", bound, body, span());
    }
    return body;
  }

  private Term term(int scope, int depth) {
    int next = depth - 1;
    return switch (depth <= 0 ? 0 : random.nextInt(16)) {
      case 0, 1 -> leaf(scope);
      case 2, 3 -> function(scope, next);
      case 4, 5 -> new Term.App(function(scope, next), terms(scope, next, arity()), span());
      case 6, 7 -> new Term.App(term(scope, next), terms(scope, next, arity()), span());
      case 8 -> new Term.Let("x", term(scope, next), term(scope + 1, next), span());
      case 9 -> {
        Term.Test test = random.nextInt(4) == 0 ? Term.Test.TRUE : Term.Test.ZERO;
        yield new Term.If(test, term(scope, 1), term(scope, next), term(scope, next), span());
      }
      case 10 -> new Term.Try(term(scope, next), term(scope, next), span());
      case 11 -> new Term.Define(pick(NAMES), function(scope, next), span());
      case 12 -> new Term.Seq(terms(scope, next, 2), span());
      default -> {
        Primitive primitive = pick(PRIMITIVES);
        yield new Term.Prim(primitive, terms(scope, random.nextInt(2), primitive.arity()), span());
      }
    };
  }

  private Term function(int scope, int depth) {
    List<String> parameters = Collections.nCopies(arity(), "a");
    boolean recursive = random.nextInt(4) == 0;
    int inner = scope + parameters.size() + (recursive ? 1 : 0);
    Term body = term(inner, depth);
    if (scope >= 80 && random.nextBoolean()) {
      List<Term> uses = new ArrayList<>();
      for (int index = 0; index < 70; index++) {
        uses.add(new Term.Var(inner - 1 - index, "d", span()));
      }
      uses.add(body);
      body = new Term.Seq(uses, span());
    }
    return recursive
        ? new Term.Fix("r", parameters, body, span())
        : new Term.Lam("", parameters, body, span());
  }

  private Term leaf(int scope) {
    return switch (random.nextInt(16)) {
      case 0 -> new Term.Const(pick(PRIMITIVES), span());
      case 1 -> new Term.Const(pick(List.<Object>of(true, false, NAMES.get(0))), span());
      case 2 -> new Term.Global(pick(NAMES), span());
      case 3, 4, 5, 6, 7 ->
          scope == 0 ? number() : new Term.Var(random.nextInt(scope), "v", span());
      default -> number();
    };
  }

  private Term number() {
    return new Term.Const(pick(List.of(0L, 0L, 1L, 2L, 3L, -1L, Long.MAX_VALUE)), span());
  }

  private List<Term> terms(int scope, int depth, int count) {
    return Stream.generate(() -> term(scope, depth)).limit(count).toList();
  }

  private int arity() {
    return pick(List.of(0, 1, 1, 2, 2, 3));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Span span() {
    place++;
    return new Span(PLACES, place, place + 1);
  }
}
