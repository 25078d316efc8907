package dev.fd4.core.machines;

import static dev.fd4.core.Span.NONE;
import static dev.fd4.core.machines.Programs.apply;
import static dev.fd4.core.machines.Programs.call;
import static dev.fd4.core.machines.Programs.evaluate;
import static dev.fd4.core.machines.Programs.fd4;
import static dev.fd4.core.machines.Programs.fun;
import static dev.fd4.core.machines.Programs.number;
import static dev.fd4.core.machines.Programs.onSmallStack;
import static dev.fd4.core.machines.Programs.start;
import static dev.fd4.core.machines.Programs.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.Limits;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.State;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.display.Line;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Terms and states that are very deep or very wide. */
@Tag("soak")
class ScaleTest {
  private static final String MACHINES = "dev.fd4.core.machines.Programs#machines";

  /**
   * Substitution is charged to the step limit, so a quadratic amount of it would pass the limit.
   */
  @ParameterizedTest
  @MethodSource(MACHINES)
  void declarationsTakeLinearWork(Machine machine) throws Exception {
    int count = 100_000;
    Term term = variable(0, "x");
    for (int i = count; i > 0; i--) {
      Term sum = call(Primitives.ADD, variable(0, "x"), variable(i - 1, "one"));
      term = new Term.Let("x", sum, term, NONE);
    }
    Term program = new Term.Let("one", number(1), term, NONE);
    Limits limits = Limits.defaults().withMaxSteps(10L * count);
    assertEquals(
        count + 1L,
        onSmallStack(() -> Programs.run(machine, limits).evaluate(machine.compile(program))));
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void deepTermsAreSubstitutedAndShownOnASmallStack(Machine machine) throws Exception {
    Term left = variable(0, "x");
    Term right = variable(0, "x");
    for (int i = 0; i < 9_000; i++) {
      left = call(Primitives.ADD, left, variable(0, "x"));
      right = call(Primitives.ADD, variable(0, "x"), right);
    }
    for (Term body : List.of(left, right)) {
      Term term = apply(fun(List.of("x"), body), number(1));
      assertEquals(9_001L, onSmallStack(() -> evaluate(machine, term)));
      assertStatesStaySmall(machine, term, 60);
    }
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void wideTermsRunAndAreCutShort(Machine machine) throws Exception {
    int width = 100_000;
    Term function = fun(Collections.nCopies(width, "x"), variable(width - 1, "x"));
    List<Term> ones = Collections.nCopies(width, number(1));
    for (Term term : List.of(new Term.App(function, ones, NONE), new Term.Seq(ones, NONE))) {
      assertEquals(1L, onSmallStack(() -> evaluate(machine, term)));
      assertStatesStaySmall(machine, term, 60);
    }
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void deepContinuationsAndSharedClosuresAreCutShort(Machine machine) throws Exception {
    Term term = fd4("(fix up f n -> 1 + up (fun x -> f (f x)) n) (fun x -> x + 1) 0");
    assertStatesStaySmall(machine, term, 1_000);
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void recursionGoesDeep(Machine machine) throws Exception {
    Term term = fd4("(fix count n -> ifz n then 0 else 1 + count (n - 1)) 200000");
    assertEquals(200_000L, onSmallStack(() -> evaluate(machine, term)));
  }

  private static void assertStatesStaySmall(Machine machine, Term term, int steps)
      throws Exception {
    Stepper stepper = start(machine, term);
    for (int i = 0; i < steps && !stepper.finished(); i++, stepper.step()) {
      State state = onSmallStack(stepper::state);
      assertTrue(state.text().length() < 6 * Line.WIDTH, state.text());
      for (State.Panel panel : state.panels()) {
        assertTrue(
            panel.lines().size() <= (panel.title().equals("Closures") ? 100 : Line.ROWS + 1),
            panel.title());
        assertTrue(panel.lines().stream().allMatch(line -> line.length() < Line.WIDTH + 60));
      }
    }
  }
}
