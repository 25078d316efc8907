package dev.fd4.testkit.limits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.Fd4;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Session;
import dev.fd4.core.backend.Backend;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import dev.fd4.kl.KlScript;
import dev.fd4.testkit.Scale;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetainedTest {
  private static final Limits LIMITS = Limits.defaults().withMaxRetained(2 << 20);
  private static final String LISTS =
      """
      (defun make (N L) (if (= N 0) L (make (- N 1) [N | L])))
      (defun churn (N) (if (= N 0) done (do (make 1000 ()) (absvector 100000) (churn (- N 1)))))
      (set hoard ())
      """;

  private static void assertKeepsTooMuch(org.junit.jupiter.api.function.Executable work) {
    LimitExceededException error = assertThrows(LimitExceededException.class, work);
    assertEquals("memory limit of 2097152 retained bytes exceeded", error.reason());
  }

  @Test
  void garbageDoesNotCountButWhatARunHoldsDoes() {
    countsWhatARunHolds(Backend.named("auto"));
  }

  @Tag("soak")
  @ParameterizedTest
  @MethodSource("dev.fd4.core.backend.Backend#all")
  void countsWhatARunHolds(Backend backend) {
    try (KlEngine kl =
        Kl.builder().library().backend(backend).limits(LIMITS.withMaxMemory(2L << 30)).build()) {
      kl.eval(LISTS);
      assertEquals("done", kl.eval("(churn 60)").asString());
      for (String greedy :
          List.of(
              "(make -1 ())",
              "(range 1 1000000000)",
              "(defun up (N) (+ 1 (up N))) (up 0)",
              "(defun wrap (F) (wrap (freeze (F)))) (wrap 0)",
              "(defun big (L) (big [(absvector 50000) | L])) (big ())",
              "(defun names (N L) (names (+ N 1) [(intern (str N)) | L])) (names 0 ())")) {
        assertKeepsTooMuch(() -> kl.eval(greedy));
        assertEquals("done", kl.eval("(churn 5)").asString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(absvector 100000)",
        "(make 10000 ())",
        "(make 100 ())",
        "X",
        "(eval-kl [defun (intern (str (length (value hoard)))) [] [cons 1 2]])"
      })
  void aHoarderIsStoppedAndCanDropItsData(String addition) {
    try (KlEngine kl = Kl.builder().library().limits(LIMITS).build()) {
      kl.eval(LISTS + "(defun keep (X) (set hoard [" + addition + " | (value hoard)]))");
      assertKeepsTooMuch(
          () -> {
            for (int i = 0; i < 20_000; i++) {
              kl.call("keep", "x".repeat(1000));
            }
          });
      assertEquals(3, kl.eval("(+ 1 2)").asLong());
      assertKeepsTooMuch(() -> kl.eval("(churn 1000)"));
      if (!addition.contains("defun")) {
        assertEquals("done", kl.eval("(set hoard ()) (churn 100)").asString());
      }
    }
  }

  @Test
  @Tag("scaled")
  void aHostThatIgnoresTheErrorsDoesNotFillItsHeap() {
    try (KlEngine kl = Kl.builder().library().limits(LIMITS).build()) {
      kl.eval(LISTS + "(defun keep () (set hoard [(absvector 10000) | (value hoard)]))");
      int refused = 0;
      for (int i = 0; i < Scale.of(1000, 200); i++) {
        try {
          kl.call("keep");
        } catch (LimitExceededException e) {
          refused++;
        }
      }
      assertTrue(
          refused > 100 && kl.get("hoard").orElseThrow().asList().size() < 140,
          "refused " + refused);
      kl.set("hoard", List.of());
      assertEquals("done", kl.eval("(churn 100)").asString());
    }
  }

  @Test
  void whatASnapshotSharesDoesNotCountButWritesToItDo() {
    KlScript script =
        Kl.builder()
            .limits(LIMITS)
            .compile(
                LISTS
                    + """
        (set table (absvector 300000))
        (defun fill (N) (if (= N 0) done (do (address-> (value table) N (make 100 ())) (fill (- N 1)))))
        (defun hold () (do (set mine (absvector 300000)) (churn 30)))
        """);
    assertEquals("done", script.call("hold").asString());
    assertKeepsTooMuch(() -> script.call("fill", 200_000));
  }

  @Test
  void aSessionsDeclarationsCount() {
    Session session = Fd4.builder().limits(LIMITS).session();
    session.eval("let rec chain n k = ifz n then k else chain (n - 1) (fun x -> k (x + 1))");
    assertKeepsTooMuch(
        () -> {
          for (int i = 0; i < 100; i++) {
            session.eval("let k" + i + " = chain 5000 (fun x -> x)");
          }
        });
  }
}
