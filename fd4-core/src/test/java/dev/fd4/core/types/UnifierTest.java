package dev.fd4.core.types;

import static dev.fd4.core.types.Type.function;
import static dev.fd4.core.types.Type.unknown;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.core.TypeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class UnifierTest {
  private static final Type BOOL = Type.of("Bool");
  private static final Type NEGATION = function(BOOL, BOOL);
  private static final Type A = unknown(1);
  private static final Type B = unknown(2);

  @Test
  void solvesTheIntroductoryEquations() {
    assertEquals("{?1 := Bool -> Bool, ?2 := Bool}", mgu(function(A, BOOL), function(NEGATION, B)));
    assertEquals(
        "{?1 := Bool -> Bool, ?2 := Bool -> Bool}", mgu(function(A, A), function(NEGATION, B)));
    assertEquals("none", mgu(function(A, BOOL), A));
  }

  @Test
  void givesTheMostGeneralOfManyUnifiers() {
    assertEquals("{?1 := ?2}", mgu(A, B));
    assertEquals("{?2 := ?1 -> Bool}", mgu(function(A, BOOL), B));
  }

  @Test
  void firstExerciseHasAUnifier() {
    Type left = function(B, function(A, A));
    Type right = function(NEGATION, function(A, B));
    assertEquals("{?1 := Bool -> Bool, ?2 := Bool -> Bool}", mgu(left, right));
    assertEquals(
        List.of(
            "Decompose [?2 -> ?1 -> ?1 = (Bool -> Bool) -> ?1 -> ?2]",
            "Elim [?2 = Bool -> Bool, ?1 -> ?1 = ?1 -> ?2]",
            "Decompose [?1 -> ?1 = ?1 -> Bool -> Bool]",
            "Delete [?1 = ?1, ?1 = Bool -> Bool]",
            "Elim [?1 = Bool -> Bool]"),
        steps(new Equation(left, right)));
  }

  @Test
  void secondExerciseFailsTheOccursCheck() {
    assertEquals(
        List.of(
            "Elim [?1 = ?2 -> ?2, ?2 = ?1 -> ?1]", "Occurs-Check [?2 = (?2 -> ?2) -> ?2 -> ?2]"),
        steps(new Equation(A, function(B, B)), new Equation(B, function(A, A))));
  }

  @Test
  void anyConstructorWorks() {
    Type list = Type.of("List", Type.of("Either", A, NEGATION));
    assertEquals("{?2 := List (Either ?1 (Bool -> Bool))}", mgu(list, B));
    assertEquals(List.of("Swap [Bool = ?1]", "Elim [?1 = Bool]"), steps(new Equation(BOOL, A)));
    assertEquals(
        List.of("Clash [List ?1 = Maybe ?1]"),
        steps(new Equation(Type.of("List", A), Type.of("Maybe", A))));
    assertEquals("none", mgu(Type.of("Tuple", A), Type.of("Tuple", A, B)));
  }

  @Test
  void aSynonymIsItsDefinitionUnderAnotherName() {
    Type predicate = new Type.Synonym("Predicate", NEGATION);
    assertEquals(NEGATION, predicate);
    assertEquals(NEGATION.hashCode(), predicate.hashCode());
    assertNotEquals(BOOL, predicate);
    assertEquals("{?1 := Predicate}", mgu(A, predicate));
    assertEquals("{?1 := Bool}", mgu(function(A, A), predicate));
  }

  @Test
  void aSubstitutionReplacesAllAtOnce() {
    Substitution s = new Substitution(Map.of(1, BOOL, 3, function(B, B)));
    assertEquals(
        function(NEGATION, function(B, B)), s.apply(function(function(A, BOOL), unknown(3))));
    assertEquals(function(B, A), new Substitution(Map.of(1, B, 2, A)).apply(function(A, B)));
  }

  @Test
  void deepTypesNeedNoStack() {
    Type open = A;
    Type closed = BOOL;
    for (int i = 0; i < 30_000; i++) {
      open = function(open, BOOL);
      closed = function(closed, BOOL);
    }
    Substitution s = Unifier.unify(List.of(new Equation(open, closed))).orElseThrow();
    assertEquals(closed, s.apply(open));
    assertEquals(
        closed.toString().substring(0, 50_000),
        open.toString().replace("?1", "Bool").substring(0, 50_000));
  }

  @Test
  void typesThatDoubleAreRefused() {
    List<Equation> doubling = new ArrayList<>();
    for (int i = 1; i < 100; i++) {
      doubling.add(new Equation(unknown(i + 1), function(unknown(i), unknown(i))));
    }
    assertThrows(TypeException.class, () -> Unifier.unify(doubling));
    assertThrows(TypeException.class, () -> Unifier.steps(doubling));
  }

  private static String mgu(Type left, Type right) {
    Optional<Substitution> unifier = Unifier.unify(List.of(new Equation(left, right)));
    return unifier.map(Substitution::toString).orElse("none");
  }

  private static List<String> steps(Equation... equations) {
    return Unifier.steps(List.of(equations)).stream()
        .map(step -> step.rule() + " " + step.problem())
        .toList();
  }
}
