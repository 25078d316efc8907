package dev.fd4.core.machines;

import static dev.fd4.core.machines.Programs.evaluate;
import static dev.fd4.core.machines.Programs.fd4;
import static dev.fd4.core.machines.Programs.start;
import static dev.fd4.core.machines.Programs.trace;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.State;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Term;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The textbook's runs, state by state. */
class WorkedExamplesTest {
  private static final Term EXAMPLE = fd4("ifz 1-2 then (fun x -> x+4) 1 else 3+20");

  @Test
  void ck() {
    assertEquals(
        """
        search-if     ⟨ifz 1 - 2 then (fun x. x + 4) 1 else 3 + 20, ε⟩
        search-prim   ⟨1 - 2, ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟩
        value         ⟨1, □ - 2 > ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟩
        next-operand  ⟪1, □ - 2 > ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟫
        value         ⟨2, 1 - □ > ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟩
        prim          ⟪2, 1 - □ > ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟫
        if-then       ⟪0, ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟫
        search-app    ⟨(fun x. x + 4) 1, ε⟩
        value         ⟨fun x. x + 4, □ 1 > ε⟩
        next-argument ⟪fun x. x + 4, □ 1 > ε⟫
        value         ⟨1, (fun x. x + 4) □ > ε⟩
        beta          ⟪1, (fun x. x + 4) □ > ε⟫
        search-prim   ⟨1 + 4, ε⟩
        value         ⟨1, □ + 4 > ε⟩
        next-operand  ⟪1, □ + 4 > ε⟫
        value         ⟨4, 1 + □ > ε⟩
        prim          ⟪4, 1 + □ > ε⟫
        end           ⟪5, ε⟫
        """,
        trace(new Ck(), EXAMPLE));
  }

  @Test
  void cek() {
    assertEquals(
        """
        search-if     ⟨ifz 1 - 2 then (fun x. x + 4) 1 else 3 + 20, ∅, ε⟩
        search-prim   ⟨1 - 2, ∅, ∅ · ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟩
        value         ⟨1, ∅, ∅ · □ - 2 > ∅ · ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟩
        next-operand  ⟪1, ∅ · □ - 2 > ∅ · ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟫
        value         ⟨2, ∅, 1 - □ > ∅ · ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟩
        prim          ⟪2, 1 - □ > ∅ · ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟫
        if-then       ⟪0, ∅ · ifz □ then (fun x. x + 4) 1 else 3 + 20 > ε⟫
        search-app    ⟨(fun x. x + 4) 1, ∅, ε⟩
        clos-fun      ⟨fun x. x + 4, ∅, ∅ · □ 1 > ε⟩
        next-argument ⟪clos_fun(∅, x, x + 4), ∅ · □ 1 > ε⟫
        value         ⟨1, ∅, clos_fun(∅, x, x + 4) □ > ε⟩
        beta          ⟪1, clos_fun(∅, x, x + 4) □ > ε⟫
        search-prim   ⟨x + 4, {x ↦ 1}, ε⟩
        var           ⟨x, {x ↦ 1}, {x ↦ 1} · □ + 4 > ε⟩
        next-operand  ⟪1, {x ↦ 1} · □ + 4 > ε⟫
        value         ⟨4, {x ↦ 1}, 1 + □ > ε⟩
        prim          ⟪4, 1 + □ > ε⟫
        end           ⟪5, ε⟫
        """,
        trace(new Cek(), EXAMPLE));
  }

  @Test
  void smallStep() {
    assertEquals(
        """
        prim          ifz ⟦1 - 2⟧ then (fun x. x + 4) 1 else 3 + 20
        if-then       ⟦ifz 0 then (fun x. x + 4) 1 else 3 + 20⟧
        beta          ⟦(fun x. x + 4) 1⟧
        prim          ⟦1 + 4⟧
        end           5
        """,
        trace(new SmallStep(), EXAMPLE));
    assertEquals(
        """
        prim          20 + (4 - print "" ⟦6 - 1⟧)
        prim          20 + (4 - ⟦print "" 5⟧)
        prim          20 + ⟦4 - 5⟧
        prim          ⟦20 + 0⟧
        end           20
        """,
        trace(new SmallStep(), fd4("20 + (4 - (print \"\" (6 - 1)))")));
  }

  @Test
  void decompositionIntoContextAndRedex() {
    Term term = fd4("2 + (ifz (fun x -> x) (5 - 1) then 1 else 2)");
    State state = start(new SmallStep(), term).state();
    assertEquals(List.of("2 + (ifz (fun x. x) □ then 1 else 2)"), panel(state, "Context"));
    assertEquals(List.of("5 - 1"), panel(state, "Redex"));
    Span span = state.span();
    assertEquals(
        "5 - 1", span.source().text().substring(span.start(), span.end()).replaceAll("[()]", ""));

    Stepper ck = start(new Ck(), term);
    while (!panel(ck.state(), "Control").equals(List.of("5 - 1"))) {
      ck.step();
    }
    assertEquals(
        List.of("(fun x. x) □", "ifz □ then 1 else 2", "2 + □"), panel(ck.state(), "Continuation"));
  }

  @Test
  void aBindingNeitherEscapesItsScopeNorIsLost() {
    for (Machine machine : Programs.machines()) {
      assertEquals(3L, evaluate(machine, fd4("(fun x -> ifz (fun x -> x) 2 then 7 else x) 3")));
      assertEquals(
          30L,
          evaluate(machine, fd4("let suma a b = a + b in (fun x -> (fun f -> f 20) (suma x)) 10")));
    }
  }

  @Test
  void letFrames() {
    Term term = fd4("let x = 1 in x");
    assertEquals(
        """
        search-let    ⟨let x = 1 in x, ε⟩
        value         ⟨1, let x = □ in x > ε⟩
        let           ⟪1, let x = □ in x > ε⟫
        value         ⟨1, ε⟩
        end           ⟪1, ε⟫
        """,
        trace(new Ck(), term));
    assertEquals(
        """
        search-let    ⟨let x = 1 in x, ∅, ε⟩
        value         ⟨1, ∅, ∅ · let x = □ in x > ε⟩
        let           ⟪1, ∅ · let x = □ in x > ε⟫
        var           ⟨x, {x ↦ 1}, ε⟩
        end           ⟪1, ε⟫
        """,
        trace(new Cek(), term));
  }

  @Test
  void aFixpointIsBoundInItsOwnBody() {
    Term term = fd4("(fix f x -> ifz x then 7 else f 0) 1");
    assertEquals(
        """
        beta-fix      ⟦f₁ 1⟧
        if-else       ⟦ifz 1 then 7 else f₁ 0⟧
        beta-fix      ⟦f₁ 0⟧
        if-then       ⟦ifz 0 then 7 else f₁ 0⟧
        end           7
        """,
        trace(new SmallStep(), term));

    Stepper cek = start(new Cek(), term);
    while (!cek.rule().equals("search-if")) {
      cek.step();
    }
    assertEquals(List.of("x ↦ 1", "f ↦ f₁"), panel(cek.state(), "Environment"));
    assertEquals(
        List.of("f₁ = clos_fix(∅, f, x, ifz x then 7 else f 0)"), panel(cek.state(), "Closures"));
  }

  private static List<String> panel(State state, String title) {
    return state.panels().stream()
        .filter(p -> p.title().equals(title))
        .findAny()
        .orElseThrow()
        .lines();
  }
}
