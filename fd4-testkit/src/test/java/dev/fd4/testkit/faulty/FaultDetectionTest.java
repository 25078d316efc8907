package dev.fd4.testkit.faulty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.Equivalence;
import dev.fd4.testkit.Mismatch;
import dev.fd4.testkit.Programs;
import dev.fd4.testkit.Sample;
import dev.fd4.testkit.faulty.StackEvaluator.Fault;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;

/** The kit finds each planted fault, on programs of any language, and shrinks it well. */
class FaultDetectionTest {
  private static final int JQWIK_DEFAULT_TRIES = 1000;
  private static final long SEED = Long.getLong("seed", 1);

  @ParameterizedTest
  @EnumSource(mode = Mode.EXCLUDE, names = "NONE")
  void catchesAFaultyBackEnd(Fault fault) {
    assertCaught(new StackEvaluator(fault));
  }

  @ParameterizedTest
  @EnumSource(mode = Mode.EXCLUDE, names = "NONE")
  void catchesAFaultyTransformation(Rewrite rewrite) {
    assertCaught(Equivalence.transforming(rewrite.name(), rewrite::apply));
  }

  @Test
  void blamesNothingButTheFaults() {
    Backend unchanged = Equivalence.transforming("unchanged", Rewrite.NONE::apply);
    assertEquals(Optional.empty(), search(new StackEvaluator(Fault.NONE), unchanged));
  }

  private static void assertCaught(Backend faulty) {
    Optional<Mismatch> mismatch = search(faulty);
    assertTrue(mismatch.isPresent(), faulty.name() + " went unnoticed");
    assertTrue(mismatch.get().sample().size() <= 30, mismatch.get().toString());
  }

  private static Optional<Mismatch> search(Backend... backends) {
    Equivalence checker = Equivalence.of(backends);
    RandomGenerator<Sample> programs = Programs.any().generator(JQWIK_DEFAULT_TRIES);
    Random random = new Random(SEED);
    Optional<Mismatch> mismatch = Optional.empty();
    for (int tries = 0; tries < JQWIK_DEFAULT_TRIES && mismatch.isEmpty(); tries++) {
      mismatch = checker.compare(programs.next(random).value());
    }
    return mismatch;
  }
}
