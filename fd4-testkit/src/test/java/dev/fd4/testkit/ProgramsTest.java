package dev.fd4.testkit;

import static dev.fd4.testkit.Features.require;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.term.Term;
import dev.fd4.testkit.Features.Feature;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** The generated programs do real work, and have what the generators promise. */
@Tag("soak")
class ProgramsTest {
  @Property(seed = "1")
  void fd4(@ForAll("fd4Programs") Sample program) {
    Features features = common(program);
    require(features, Feature.PRINTS, 80);
    require(features, Feature.RECURSION, 45);
  }

  @Property(seed = "1")
  void simpl(@ForAll("simplPrograms") Sample program) {
    Features features = common(program);
    require(features, Feature.RECURSION, 45);
    require(features, Feature.PARTIAL_APPLICATION, 3);
    require(features, Feature.OVER_APPLICATION, 5);
  }

  @Property(seed = "1")
  void lambdaBool(@ForAll("lambdaBoolPrograms") Sample program) {
    common(program);
  }

  @Property(seed = "1")
  void klambda(@ForAll("klambdaPrograms") Sample program) {
    Features features = common(program);
    require(features, Feature.PRINTS, 25);
    require(features, Feature.RECURSION, 45);
    require(features, Feature.OVER_APPLICATION, 10);
    require(features, Feature.HANDLER, 80);
    require(features, Feature.REDEFINITION, 20);
    require(features, Feature.THUNK, 30);
    require(features, Feature.VECTOR, 30);
    require(features, Feature.EVAL, 10);
  }

  private static Features common(Sample program) {
    Features features = Features.of(program);
    require(features, Feature.WORKS, 55);
    require(features, Feature.GIVES_A_VALUE, 65);
    require(features, Feature.FAILS, 3);
    require(features, Feature.SHADOWING, 15);
    require(features, Feature.HIGHER_ORDER, 25);
    require(features, Feature.MANY_PARAMETERS, 8);
    require(features, Feature.MANY_CAPTURES, 1);
    require(features, Feature.LARGE_INTEGER, 20);
    return features;
  }

  @Property(seed = "1", tries = 100, shrinking = ShrinkingMode.OFF)
  void shrinksAreSimplerAndStillCompile(@ForAll("programs") Sample program) {
    List<Sample> shrinks = program.shrinks().limit(400).toList();
    assertTrue(shrinks.size() > 1);
    for (int i = shrinks.size() - 1; i >= 0; i -= 7) {
      Sample shrink = shrinks.get(i);
      assertTrue(shrink.weight() < program.weight());
      assertDoesNotThrow(shrink::term, shrink.source());
    }
  }

  /** A generator whose leaves can branch runs away only once in thousands of programs. */
  @Example
  void everyProgramStaysSmall() {
    for (Programs programs : Programs.values()) {
      for (long seed = 0; seed < 5000; seed++) {
        Sample program = programs.generate(seed);
        assertTrue(program.source().length() < 20_000, program.origin());
      }
    }
  }

  @Example
  void aSeedFixesTheProgram() {
    for (Programs programs : Programs.values()) {
      assertEquals(programs.generate(7), programs.generate(7));
    }
  }

  @Example
  void enumeratesTheSmallestTermsInOrder() {
    List<String> sources = Programs.LAMBDA_BOOL.enumerate(2).map(Sample::source).toList();
    assertEquals(List.of("0", "1", "9223372036854775807", "True", "False"), sources.subList(0, 5));
    // Five constants under a binder of either type, and the two identities.
    assertEquals(5 + 2 * 5 + 2, sources.size());
  }

  @Example
  void enumeratesEachTermOnceAtItsSize() {
    List<Sample> all = Programs.FD4.enumerate(4).toList();
    assertEquals(all.size(), Set.copyOf(all).size());
    assertEquals(4, all.stream().mapToInt(Sample::size).max().orElseThrow());
    assertTrue(all.stream().map(Sample::term).anyMatch(Term.Fix.class::isInstance));
    assertThrows(UnsupportedOperationException.class, () -> Programs.KLAMBDA.enumerate(1));
  }

  @Provide
  Arbitrary<Sample> programs() {
    return Programs.any();
  }

  @Provide
  Arbitrary<Sample> fd4Programs() {
    return Programs.FD4.samples();
  }

  @Provide
  Arbitrary<Sample> simplPrograms() {
    return Programs.SIMPL.samples();
  }

  @Provide
  Arbitrary<Sample> lambdaBoolPrograms() {
    return Programs.LAMBDA_BOOL.samples();
  }

  @Provide
  Arbitrary<Sample> klambdaPrograms() {
    return Programs.KLAMBDA.samples();
  }
}
