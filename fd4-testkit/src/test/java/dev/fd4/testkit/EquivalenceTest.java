package dev.fd4.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Rebuild;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EquivalenceTest {
  private static final Sample PROGRAM = Programs.FD4.generate(2);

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
    assertEquals("0", checker.compare(PROGRAM).orElseThrow().sample().source());
    assertEquals(List.of(0L, 0L, 1L), counts(checker));
  }

  @Test
  void aBackEndMayDeclineButAnAccidentIsACrash() {
    Equivalence checker =
        Equivalence.of(
            Equivalence.transforming(
                "partial",
                term -> {
                  throw new UnsupportedOperationException("no functions yet");
                }));
    checker.check(PROGRAM);
    assertEquals(List.of(0L, 1L), List.of(checker.agreed(), checker.unsupported()));
    Backend careless = Equivalence.transforming("careless", term -> term.children().remove(0));
    assertTrue(Equivalence.of(careless).compare(PROGRAM).isPresent());
  }

  @Test
  void aWrongStackTraceIsAMismatch() {
    Backend renaming =
        new Backend() {
          @Override
          public String name() {
            return "renaming";
          }

          @Override
          public Executable compile(Term term) {
            return Backend.named("macchina").compile(renamed(term));
          }

          @Override
          public Object apply(Run run, Object function, Object[] arguments) {
            return Backend.named("macchina").apply(run, function, arguments);
          }
        };
    Equivalence checker = Equivalence.of(renaming);
    Mismatch first =
        LongStream.range(0, 200)
            .mapToObj(seed -> checker.compare(Programs.KLAMBDA.generate(seed)))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    assertTrue(first.toString().contains("with the stack [other ("), first.toString());
  }

  private static Term renamed(Term term) {
    return term instanceof Term.Lam function && !function.name().isEmpty()
        ? new Term.Lam("other", function.parameters(), function.body(), function.span())
        : Rebuild.with(term, term.children().stream().map(EquivalenceTest::renamed).toList());
  }

  @Test
  void theReportPutsTheOddResultFirstAndFoldsTheRest() {
    Backend cek = Backend.named("cek");
    String report =
        Equivalence.of(cek, cek, running("7"), cek).compare(PROGRAM).orElseThrow().toString();
    assertTrue(
        report.endsWith("  other                 value 7\n  reference and 3 more  value 0\n"),
        report);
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
    assertEquals("FD4 seed 2", mismatch.sample().origin());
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
