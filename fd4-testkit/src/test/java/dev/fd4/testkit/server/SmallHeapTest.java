package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.Fd4;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Program;
import dev.fd4.core.backend.Backend;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import dev.fd4.testkit.Jvm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Greedy programs in a small heap. The JVM is told to exit on its first {@link OutOfMemoryError},
 * so each must be stopped before any thread of the host could get one.
 */
@Tag("soak")
class SmallHeapTest {
  private static final String RECURSION = "let rec f n = 1 + f n\nlet x = f 0";
  private static final String COUNT = "let rec f n = ifz n then 42 else f (n - 1)\nlet x = f 99999";

  @Test
  void greedyScriptsEndWithALimitAndTheEngineGoesOn() throws Exception {
    List<String> outcomes =
        List.of(
            "recursion: out of room, then 3",
            "trapped loop: TIME, then 3",
            "string doubling: out of room, then 3",
            "number squaring: out of room, then 3",
            "huge vector: out of room, then 3",
            "endless list: out of room, then 3");
    assertEquals(outcomes, Jvm.run(flags("G1"), GreedyScripts.class));
  }

  @Test
  void endlessRecursionEndsOnEveryBackEnd() throws Exception {
    List<String> names = Backend.all().stream().map(Backend::name).toList();
    Stream<String> outcomes = names.stream().map(name -> name + ": out of room");
    assertEquals(
        outcomes.toList(),
        Jvm.run(flags("Serial"), EndlessRecursion.class, names.toArray(String[]::new)));
  }

  @Test
  void endlessRecursionEndsWhenManyFramesAreOnALargeJavaStack() throws Exception {
    List<String> flags = new ArrayList<>(flags("Serial"));
    flags.add("-Xss64m");
    assertEquals(
        List.of("jvm: out of room", "auto: out of room"),
        Jvm.run(flags, EndlessRecursion.class, "jvm", "auto"));
  }

  @Test
  void aModestProgramRunsInAHeapThatTheHostHasNearlyFilled() throws Exception {
    assertEquals(List.of("42"), Jvm.run(flags("G1"), CrowdedHeap.class));
  }

  private static List<String> flags(String collector) {
    return List.of("-Xmx256m", "-XX:+Use" + collector + "GC", "-XX:+ExitOnOutOfMemoryError");
  }

  private static String outcome(Runnable greedy) {
    try {
      greedy.run();
      return "no error";
    } catch (LimitExceededException e) {
      return switch (e.limit()) {
        case DEPTH, MEMORY -> "out of room";
        default -> e.limit().name();
      };
    }
  }

  static final class GreedyScripts {
    public static void main(String[] arguments) {
      Limits none = Limits.defaults();
      attempt("recursion", none, "(defun f (N) (+ 1 (f N)))", "(f 0)");
      Limits brief = none.withTimeout(Duration.ofMillis(500));
      attempt("trapped loop", brief, "(defun f (N) (trap-error (spin) (lambda E (f N))))", "(f 0)");
      attempt("string doubling", none, "(defun f (S) (f (cn S S)))", "(f \"ab\")");
      attempt("number squaring", none, "(defun f (N) (f (* N N)))", "(f 3)");
      attempt("huge vector", none, "(defun f (N) (absvector N))", "(f 2000000000)");
      attempt("endless list", none, "(defun f (L) (f (cons L L)))", "(f ())");
    }

    private static void attempt(String name, Limits limits, String definition, String call) {
      try (KlEngine kl = Kl.builder().limits(limits).build()) {
        kl.eval("(defun spin () (spin))" + definition);
        String outcome = outcome(() -> kl.eval("(trap-error " + call + " (lambda E caught))"));
        System.out.println(name + ": " + outcome + ", then " + kl.eval("(+ 1 2)"));
      }
    }
  }

  static final class EndlessRecursion {
    public static void main(String[] backends) {
      for (String backend : backends) {
        Program program = Fd4.builder().backend(backend).compile(RECURSION);
        String outcome = outcome(program::run);
        System.out.println(backend + ": " + outcome);
      }
    }
  }

  static final class CrowdedHeap {
    static final List<byte[]> BALLAST = new ArrayList<>();

    public static void main(String[] arguments) {
      Program program = Fd4.builder().backend("macchina").compile(COUNT);
      Runtime runtime = Runtime.getRuntime();
      System.gc();
      while (runtime.totalMemory() - runtime.freeMemory() < runtime.maxMemory() * 0.92) {
        BALLAST.add(new byte[8 << 10]);
      }
      System.out.println(program.run().value());
    }
  }
}
