package dev.fd4.testkit.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.Equivalence;
import dev.fd4.testkit.Programs;
import dev.fd4.testkit.Sample;
import dev.fd4.testkit.campaign.Variant;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;

/** Each language means the same on each back end, optimised or not. */
class AgreementTest {
  private Equivalence checker = Equivalence.of(Everything.backends().toArray(new Backend[0]));

  @Provide
  Arbitrary<Sample> programs() {
    return Programs.any();
  }

  @Property(seed = "1", tries = 600)
  void backEndsAgree(@ForAll("programs") Sample program) {
    checker.check(program);
  }

  @Example
  void backEndsAgreeOnAllSmallTerms() {
    checker = checker.withStepBudget(200);
    Programs.FD4.enumerate(4).forEach(checker::check);
    Programs.LAMBDA_BOOL.enumerate(4).forEach(checker::check);
    Programs.SIMPL.enumerate(3).forEach(checker::check);
  }

  @Example
  void theOptimizerKeepsTheMeaningOfAllSmallTerms() {
    checker = Equivalence.of(Variant.optimized(Backend.named("reference"))).withStepBudget(200);
    Programs.FD4.enumerate(6).forEach(checker::check);
    Programs.SIMPL.enumerate(5).forEach(checker::check);
  }

  @AfterProperty
  void nearlyAllWereConclusive() {
    assertEquals(0, checker.stalled(), "a back end ran on where the reference had ended");
    assertTrue(checker.inconclusive() * 30 < checker.agreed(), checker.inconclusive() + " ran on");
  }
}
