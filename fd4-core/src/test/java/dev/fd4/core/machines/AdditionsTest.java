package dev.fd4.core.machines;

import static dev.fd4.core.Span.NONE;
import static dev.fd4.core.machines.Programs.apply;
import static dev.fd4.core.machines.Programs.call;
import static dev.fd4.core.machines.Programs.evaluate;
import static dev.fd4.core.machines.Programs.fd4;
import static dev.fd4.core.machines.Programs.fun;
import static dev.fd4.core.machines.Programs.number;
import static dev.fd4.core.machines.Programs.start;
import static dev.fd4.core.machines.Programs.trace;
import static dev.fd4.core.machines.Programs.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.State;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules that the textbook's language has no need of. */
class AdditionsTest {
  private static final String MACHINES = "dev.fd4.core.machines.Programs#machines";
  private static final Symbol F = Symbol.of("f");
  private static final Term MINUS =
      fun(List.of("x", "y"), call(Primitives.SUBTRACT, variable(1, "x"), variable(0, "y")));
  private static final Term FAILURE = call(Primitives.DIVIDE, number(1), number(0));

  private static final Term PARTIAL = apply(apply(MINUS, number(5)), number(3));
  private static final Term EXTRA =
      apply(fun(List.of("z"), MINUS), number(0), number(5), number(3));
  private static final Term CAUGHT =
      new Term.Try(call(Primitives.ADD, number(2), FAILURE), fun(List.of("e"), number(7)), NONE);
  private static final Term GLOBAL =
      new Term.Seq(
          List.of(
              new Term.Define(F, fun(List.of(), number(1)), NONE),
              new Term.Try(apply(new Term.Global(F, NONE)), FAILURE, NONE)),
          NONE);

  @Test
  void tooFewAndTooManyArguments() {
    assertEquals(
        """
        apply         ⟦(fun (x, y). x - y) 5⟧ 3
        apply         ⟦partial(fun (x, y). x - y, 5) 3⟧
        prim          ⟦5 - 3⟧
        end           2
        """,
        trace(new SmallStep(), PARTIAL));
    assertEquals(
        """
        apply         ⟦(fun z. fun (x, y). x - y) (0, 5, 3)⟧
        beta          ⟦(fun (x, y). x - y) (5, 3)⟧
        prim          ⟦5 - 3⟧
        end           2
        """,
        trace(new SmallStep(), EXTRA));
    assertTrue(trace(new Ck(), EXTRA).contains("⟨fun (x, y). x - y, □ (5, 3) > ε⟩"));
    assertTrue(trace(new Cek(), EXTRA).contains("⟨fun (x, y). x - y, {z ↦ 0}, ∅ · □ (5, 3) > ε⟩"));
  }

  @Test
  void globalsSequencesAndAHandlerThatIsNotNeeded() {
    assertEquals(
        """
        define        ⟦define f = fun (). 1⟧; try f () with 1 / 0
        seq           ⟦f; try f () with 1 / 0⟧
        global        try ⟦f⟧ () with 1 / 0
        beta          try ⟦(fun (). 1) ()⟧ with 1 / 0
        try           ⟦try 1 with 1 / 0⟧
        end           1
        """,
        trace(new SmallStep(), GLOBAL));
  }

  @Test
  void aFailureDropsTheFramesUpToItsHandler() {
    List<String> lines = trace(new Ck(), CAUGHT).lines().toList();
    int failing = lines.indexOf("prim          ⟪0, 1 / □ > 2 + □ > try □ with fun e. 7 > ε⟫");
    assertTrue(lines.get(failing + 1).matches("catch +⟪raise .*, try □ with fun e. 7 > ε⟫"));
    assertTrue(lines.get(failing + 2).matches("search-app +⟨\\(fun e. 7\\) .*, ε⟩"));
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void everyRuleFiresAndNoOther(Machine machine) {
    Primitive answer = new Primitive("answer", 0, Primitive.Effect.ANY, (run, none) -> 42L);
    Term recursion = fd4("let rec f x = ifz x then 0 else 1 + f (x - 1) in f 2");
    Set<String> fired = new HashSet<>();
    for (Term term : List.of(PARTIAL, EXTRA, CAUGHT, GLOBAL, recursion, call(answer))) {
      Stepper stepper = start(machine, term);
      for (; !stepper.finished(); stepper.step()) {
        fired.add(stepper.rule());
      }
      assertEquals(evaluate(new Reference(), term), stepper.value());
      assertEquals(stepper.value(), evaluate(machine, term));
    }
    assertEquals(machine.rules(), fired);
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void anUncaughtErrorLeavesTheStateThatFailed(Machine machine) {
    Stepper stepper = start(machine, call(Primitives.ADD, number(2), FAILURE));
    while (!stepper.rule().equals("prim")) {
      stepper.step();
    }
    State before = stepper.state();
    assertEquals("division by zero", assertThrows(GuestError.class, stepper::step).reason());
    assertEquals(before, stepper.state());
    assertThrows(IllegalStateException.class, stepper::value);
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void illTypedTermsFailAsOnTheReference(Machine machine) {
    List<Term> terms =
        List.of(
            new Term.If(Term.Test.TRUE, number(1), number(2), number(3), NONE),
            new Term.If(Term.Test.ZERO, MINUS, number(2), number(3), NONE),
            apply(number(1), number(2)),
            apply(MINUS, number(1), number(2), number(3)),
            new Term.Try(FAILURE, number(1), NONE),
            new Term.Global(F, NONE));
    for (Term term : terms) {
      assertEquals(
          assertThrows(EvaluationException.class, () -> evaluate(new Reference(), term)).reason(),
          assertThrows(GuestError.class, () -> trace(machine, term)).reason());
    }
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void aClosureOfAnotherBackEndIsRefused(Machine machine) {
    Machine other = machine instanceof Cek ? new Ck() : new Cek();
    Term term = apply(new Term.Const(evaluate(other, MINUS), NONE), number(1), number(2));
    assertEquals(
        "the function belongs to another back end",
        assertThrows(EvaluationException.class, () -> evaluate(machine, term)).reason());
  }
}
