package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.core.EvaluationException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A large vector lies in pages and keeps its integers apart, which no program may notice. */
class LargeVectorTest {
  private static final String FILLED =
      """
      (defun fill (V I) (if (< I 0) V (fill (address-> V I (* I 1000)) (- I 1))))
      (set v (fill (absvector 70001) 69999))
      (defun at (I) (<-address (value v) I))
      (defun change (I X) (do (address-> (value v) I X) (at I)))
      """;

  @Test
  void holdsIntegersAndOtherValuesInTurn() {
    try (KlEngine kl = Kl.builder().build()) {
      kl.eval(FILLED);
      for (long i : List.of(0L, 16_383L, 16_384L, 69_999L)) {
        assertEquals(i * 1000, kl.call("at", i).asLong());
        assertEquals("x", kl.call("change", i, "x").asString());
        for (long n : List.of(0L, Long.MIN_VALUE, -1L, Long.MAX_VALUE, Long.MIN_VALUE)) {
          assertEquals(n, kl.call("change", i, n).asLong());
        }
      }
      assertEquals("shen.fail!", kl.call("at", 70_000).asString());
      assertThrows(EvaluationException.class, () -> kl.call("at", 70_001));
    }
  }

  @Test
  void anHeirsWritesAreItsOwn() {
    KlScript script = Kl.builder().compile(FILLED);
    try (KlEngine heir = script.newEngine()) {
      assertEquals(7, heir.call("change", 40_000, 7).asLong());
      assertEquals(40_001_000, heir.call("at", 40_001).asLong());
      assertEquals(40_000_000, script.call("at", 40_000).asLong());
      assertEquals(7, heir.snapshot().call("at", 40_000).asLong());
    }
  }
}
