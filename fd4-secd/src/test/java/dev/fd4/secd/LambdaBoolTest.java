package dev.fd4.secd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.TypeException;
import dev.fd4.core.term.Term;
import dev.fd4.secd.lam.LambdaBoolPrinter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LambdaBoolTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          True                        | ∅ ⊢ True : Bool
          x                           | x : ?1 ⊢ x : ?1
          x True                      | x : Bool -> ?1 ⊢ x True : ?1
          if x y then True else False | x : ?1 -> Bool, y : ?1 ⊢ if x y then True else False : Bool
          λx. λy. y x                 | ∅ ⊢ λx : ?1. λy : ?1 -> ?2. y x : ?1 -> (?1 -> ?2) -> ?2
          (λx. x) True                | ∅ ⊢ (λx : Bool. x) True : Bool
          x (λx. x * 2)               | x : (Nat -> Nat) -> ?1 ⊢ x (λx : Nat. x * 2) : ?1
          λx : ?7. λy : ?7. x         | ∅ ⊢ λx : ?1. λy : ?1. x : ?1 -> ?1 -> ?1
          """)
  void infersThePrincipalJudgement(String term, String judgement) {
    assertEquals(judgement, LambdaBool.infer(term).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"(λx. x x) (λx. x x)", "True False", "if x then x 1 else 2", "λx : Nat. x 1"})
  void refusesATermWithNoType(String term) {
    assertThrows(TypeException.class, () -> LambdaBool.infer(term));
  }

  @Test
  void runsClosedTermsOnly() {
    assertEquals("True", LambdaBool.compile("(λx. λy. x) True False").run().value().toString());
    assertThrows(TypeException.class, () -> LambdaBool.compile("x"));
  }

  @Test
  void explainsEachStep() {
    assertEquals(
        List.of(
            "At 1:1, (λx. x) True",
            "  Equations     {?1 -> ?1 = Bool -> ?2}",
            "  Decompose     {?1 = Bool, ?1 = ?2}",
            "  Elim          {Bool = ?2}  with ?1 := Bool",
            "  Swap          {?2 = Bool}",
            "  Elim          ∅  with ?2 := Bool"),
        explain("(λx. x) True"));
    assertEquals("  Delete        ∅", last(explain("if True then x else x")));
    assertEquals(List.of("There are no equations to solve."), explain("λx. x"));
  }

  @Test
  void anExplanationEndsAtTheStepThatFails() {
    assertEquals(
        List.of(
            "At 1:6, x x",
            "  Equations     {?1 = ?1 -> ?2}",
            "  Occurs-Check  fails: ?1 occurs in ?1 -> ?2"),
        explain("(λx. x x) (λx. x x)"));
    assertEquals("  Clash         fails: Bool is not Nat", last(explain("True + 1")));
    assertThrows(SyntaxException.class, () -> explain("λx"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(λf. λx. f (f x)) (λn. n * (n + 1) + n * n) 2",
        "1 + (2 + 3) + (if True then 1 else 2) * 4",
        "λx. λx. x",
      })
  void printsWhatItRead(String text) {
    Term term = LambdaBool.compile(text).term();
    assertEquals(text, LambdaBoolPrinter.print(term));
  }

  private static List<String> explain(String term) {
    return LambdaBool.explain(Source.of("a.lam", term));
  }

  private static String last(List<String> lines) {
    return lines.get(lines.size() - 1);
  }
}
