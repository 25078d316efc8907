package dev.fd4.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.term.Term;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class EquivalenceTest {
  private static final Sample PROGRAM = Programs.FD4.generate(1);

  @Test
  void countsAgreement() {
    Equivalence checker = Equivalence.of(Backend.named("cek"));
    checker.check(PROGRAM);
    assertEquals(List.of(1L, 0L, 0L), counts(checker));
  }

  @Test
  void anExhaustedBudgetIsInconclusive() {
    Equivalence checker = Equivalence.of(running("42")).withStepBudget(2);
    checker.check(PROGRAM);
    assertEquals(List.of(0L, 1L, 0L), counts(checker));
  }

  @Test
  void aBackEndThatLoopsAloneHasStalled() {
    Equivalence checker = Equivalence.of(running("(fix f x -> f x) 0"));
    checker.check(PROGRAM);
    assertEquals(List.of(0L, 1L, 1L), counts(checker));
  }

  @Test
  void wrongOutputIsAMismatchEvenIfTheBudgetThenRunsOut() {
    Backend noisy = running("(fix f x -> f x) (print \"noise\" 0)");
    assertTrue(Equivalence.of(noisy).compare(PROGRAM).isPresent());
  }

  @Test
  void aJavaExceptionIsAnOutcome() {
    Backend broken = Equivalence.transforming("broken", term -> term.children().get(99));
    Mismatch mismatch = Equivalence.of(broken, broken).compare(PROGRAM).orElseThrow();
    assertEquals("0", mismatch.sample().source());
    assertEquals("FD4 seed 1", mismatch.sample().origin());
    assertEquals(
        List.of("reference", "broken", "broken #2"), List.copyOf(mismatch.outcomes().keySet()));
    assertEquals(Outcome.Kind.CRASH, mismatch.outcomes().get("broken").kind());
  }

  @Test
  void anInterruptIsNoVerdict() {
    Equivalence checker = Equivalence.of(Backend.named("cek"));
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> checker.check(PROGRAM));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void refusesToCheckNothing() {
    assertThrows(IllegalArgumentException.class, Equivalence::of);
  }

  private static Backend running(String source) {
    Term other = Programs.FD4.language().compile(Source.of("other.fd4", source));
    return Equivalence.transforming("other", term -> other);
  }

  private static List<Long> counts(Equivalence checker) {
    return List.of(checker.agreed(), checker.inconclusive(), checker.stalled());
  }
}
