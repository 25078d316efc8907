package dev.fd4.core.machines;

import static dev.fd4.core.Span.NONE;
import static dev.fd4.core.machines.Programs.apply;
import static dev.fd4.core.machines.Programs.evaluate;
import static dev.fd4.core.machines.Programs.fd4;
import static dev.fd4.core.machines.Programs.fun;
import static dev.fd4.core.machines.Programs.number;
import static dev.fd4.core.machines.Programs.onSmallStack;
import static dev.fd4.core.machines.Programs.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.ReadBack;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReadBackTest {
  private static final String MACHINES = "dev.fd4.core.machines.Programs#machines";

  @ParameterizedTest
  @MethodSource(MACHINES)
  void capturedValuesReplaceFreeVariables(Machine machine) {
    assertEquals(number(3), readBack(machine, fd4("1 + 2")));
    assertEquals(fd4("fun y -> 1 + y"), readBack(machine, fd4("(fun x y -> x + y) 1")));
    assertEquals(
        fd4("fix f n -> let m = n - 2 in ifz m then (fun y -> 1 + y) 2 else f m"),
        readBack(
            machine,
            fd4(
                """
                let g = (fun x y -> x + y) 1 in let k = 2 in
                fix f n -> let m = n - k in ifz m then g k else f m
                """)));
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void aPartialApplicationIsAnApplication(Machine machine) {
    Symbol g = Symbol.of("g");
    Term body =
        new Term.Seq(
            List.of(
                new Term.Define(g, variable(1, "x"), NONE),
                new Term.Try(new Term.Global(g, NONE), variable(0, "y"), NONE)),
            NONE);
    Term partial = apply(fun(List.of("x", "y"), body), fd4("fun z -> z"));
    assertEquals(partial, readBack(machine, partial));
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void aLongChainOfClosuresNeedsNoStack(Machine machine) throws Exception {
    Term chain =
        fd4(
            "(fix wrap n f -> ifz n then f else wrap (n - 1) (fun x -> 1 + f x)) 20000 (fun x -> x)");
    assertEquals(
        20_005L, onSmallStack(() -> evaluate(machine, apply(readBack(machine, chain), number(5)))));
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void aClosureCapturedTwiceIsReadOnce(Machine machine) {
    Term tower =
        fd4(
            "(fix twice n f -> ifz n then f else twice (n - 1) (fun x -> f (f x))) 200 (fun x -> x + 1)");
    Term.App outer = (Term.App) ((Term.Lam) readBack(machine, tower)).body();
    assertSame(outer.function(), ((Term.App) outer.arguments().get(0)).function());
  }

  private static Term readBack(Machine machine, Term term) {
    return ReadBack.of(evaluate(machine, term));
  }
}
