package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KlLimitsTest {
  private static final Limits BRIEF = Limits.defaults().withTimeout(Duration.ofMillis(200));

  private static final List<String> GLUTTONS =
      List.of(
          "(defun f (S) (f (cn S S))) (trap-error (f \"ab\") (lambda E caught))",
          "(defun f (N) (f (* N N))) (trap-error (f 3) (lambda E caught))",
          "(trap-error (absvector 2000000000) (lambda E caught))",
          "(trap-error (absvector 100000000000000000000) (lambda E caught))",
          "(defun f (S L) (f (cn S S) (cons (intern S) L))) (f \"ab\" ())");

  /** Runs in a JVM with a small heap. */
  static final class Gluttons {
    public static void main(String[] arguments) {
      try (KlEngine kl = Kl.engine()) {
        for (String glutton : GLUTTONS) {
          try {
            System.out.println(kl.eval(glutton));
          } catch (LimitExceededException e) {
            System.out.println(e.limit() + " " + kl.eval("(+ 1 2)"));
          }
        }
      }
    }

    private Gluttons() {}
  }

  private static void assertStopped(Limit limit, KlBuilder builder, String program) {
    try (KlEngine kl = builder.build()) {
      assertEquals(
          limit, assertThrows(LimitExceededException.class, () -> kl.eval(program)).limit());
      assertEquals(3, kl.eval("(+ 1 2)").asLong());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "macchina", "jvm", "auto"})
  void noHandlerCatchesALimit(String backend) {
    Limits limits = Limits.defaults().withMaxSteps(500_000).withMaxDepth(5000);
    KlBuilder builder = Kl.builder().backend(backend).limits(limits);
    assertStopped(Limit.STEPS, builder, "(defun f () (f)) (trap-error (f) (lambda E caught))");
    assertStopped(Limit.DEPTH, builder, "(defun f () (trap-error (f) (lambda E caught))) (f)");
    builder.limits(Limits.defaults().withMaxMemory(1 << 24));
    assertStopped(Limit.MEMORY, builder, "(trap-error (absvector 10000000) (lambda E caught))");
  }

  @Test
  void workOnSharedPairsIsCounted() {
    KlBuilder builder = Kl.builder().limits(Limits.defaults().withMaxSteps(100_000));
    String tree = "(defun tree (N X) (if (= N 0) X (tree (- N 1) (cons + (cons X (cons X ())))))) ";
    assertStopped(Limit.STEPS, builder, tree + "(eval-kl (tree 100 1))");
    assertStopped(Limit.STEPS, builder, tree + "(str (tree 100 1))");
  }

  @Test
  void codeMadeAtRunTimeObeysTheNestingLimit() {
    assertStopped(
        Limit.NESTING,
        Kl.builder(),
        "(defun nest (N X) (if (= N 0) X (nest (- N 1) (cons X ())))) (eval-kl (nest 20000 f))");
  }

  @Test
  void waitingForAMessageObeysTheTimeLimit() {
    assertStopped(Limit.TIME, Kl.builder().limits(BRIEF), "(jvm.receive 1e9)");
  }

  @Test
  void waitingForInputObeysTheTimeLimitAndLosesNoByte() throws Exception {
    try (PipedOutputStream pipe = new PipedOutputStream();
        KlEngine kl = Kl.builder().limits(BRIEF).input(new PipedInputStream(pipe)).build()) {
      String read = "(read-byte (value *stinput*))";
      assertThrows(LimitExceededException.class, () -> kl.eval(read));
      pipe.write(65);
      pipe.flush();
      assertEquals(65, kl.eval(read).asLong());
    }
  }

  @Test
  void anInterruptStopsLargeArithmetic() {
    try (KlEngine kl = Kl.engine()) {
      kl.define(
          "interrupt",
          0,
          none -> {
            Thread runner = Thread.currentThread();
            CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(runner::interrupt);
            return 3;
          });
      String squaring = "(defun f (N) (f (* N N))) (f (interrupt))";
      LimitExceededException error =
          assertThrows(LimitExceededException.class, () -> kl.eval(squaring));
      assertTrue(Thread.interrupted());
      assertEquals(Limit.INTERRUPT, error.limit());
    }
  }

  @Test
  void doublingEndsBeforeASmallHeapIsFull(@TempDir Path scratch) throws Exception {
    assertEquals(
        Collections.nCopies(GLUTTONS.size(), "MEMORY 3"),
        Subprocess.java(
            scratch, "-Xmx256m", "-XX:+ExitOnOutOfMemoryError", Gluttons.class.getName()));
  }
}
