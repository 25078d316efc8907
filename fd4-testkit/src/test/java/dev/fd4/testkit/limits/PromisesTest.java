package dev.fd4.testkit.limits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.Fd4;
import dev.fd4.core.EvaluationException;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Usage;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import dev.fd4.kl.KlScript;
import dev.fd4.testkit.Jvm;
import dev.fd4.testkit.hostile.Gauge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.script.Compilable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One case for each way in which a limit was once escaped, or could be. */
class PromisesTest {
  private static final Limits LIMITS =
      Limits.defaults().withMaxMemory(8 << 20).withMaxSteps(10_000_000);
  private static final List<String> SMALL_HEAP =
      List.of("-Xmx256m", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError");
  private static final String STRINGS =
      "(defun double (S N) (if (= N 0) S (double (cn S S) (- N 1))))";

  private static Limit limitOf(org.junit.jupiter.api.function.Executable work) {
    return assertThrows(LimitExceededException.class, work).limit();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(done 0)", "(hd 0)", "(+ 9223372036854775807 1)", "0"})
  void aLoopCountsItsTurnsHoweverItEnds(String ending) {
    for (String backend : List.of("macchina", "jvm", "auto")) {
      try (KlEngine kl =
          Kl.builder().backend(backend).limits(Limits.defaults().withMaxSteps(1_000_000)).build()) {
        kl.eval(
            "(defun done (N) N) (defun inner (N) (if (= N 0) "
                + ending
                + " (inner (- N 1))))"
                + "(defun outer (M) (do (set rounds M) (trap-error (inner 250) done) (outer (+ M 1))))");
        assertEquals(Limit.STEPS, limitOf(() -> kl.call("outer", 0)));
        assertTrue(kl.get("rounds").orElseThrow().asLong() * 250 <= 1_020_000);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fd4.core.backend.Backend#all")
  void aLongFunctionCountsManyStepsAndTheWayBackIsChecked(Backend backend) {
    String conses = "(cons N ".repeat(12) + "R" + ")".repeat(12);
    try (KlEngine kl = Kl.builder().backend(backend).limits(LIMITS).build()) {
      kl.eval(
          "(defun long (N) (do "
              + "(set n (+ N 1)) ".repeat(3000)
              + "0)) (defun up (N) (if (= N 0) () (let R (up (- N 1)) "
              + conses
              + ")))");
      try (Usage used = Usage.record()) {
        assertTrue(
            Gauge.ofThisThread().read(LIMITS, () -> kl.call("long", 1)).bytesOver()
                < Gauge.Reading.ALLOWED_BYTES);
        assertTrue(used.steps() >= 3000 / 16, used.toString());
      }
      Gauge.Reading reading = Gauge.ofThisThread().read(LIMITS, () -> kl.call("up", 40_000));
      assertTrue(
          reading.outcome().equals("MEMORY") && reading.bytesOver() < Gauge.Reading.ALLOWED_BYTES,
          reading.toString());
    }
  }

  @Test
  void compilingIsUnderTheLimitsByEveryWayIn() {
    String declarations = "let x = 1 + 2\n".repeat(100_000);
    String forms = "(f)".repeat(200_000);
    assertEquals(Limit.MEMORY, limitOf(() -> Fd4.builder().limits(LIMITS).compile(declarations)));
    assertEquals(
        Limit.MEMORY, limitOf(() -> Fd4.builder().limits(LIMITS).session().eval(declarations)));
    assertEquals(Limit.MEMORY, limitOf(() -> Kl.builder().limits(LIMITS).compile(forms)));
    assertEquals(
        Limit.MEMORY,
        limitOf(
            () ->
                Kl.builder()
                    .limits(LIMITS)
                    .build()
                    .eval("(lambda X ".repeat(100) + "(do " + forms + ")".repeat(101))));
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("fd4");
    engine.put("fd4.limits", LIMITS);
    assertInstanceOf(
        LimitExceededException.class,
        assertThrows(ScriptException.class, () -> ((Compilable) engine).compile(declarations))
            .getCause());
    Thread.currentThread().interrupt();
    assertEquals(
        Limit.INTERRUPT,
        limitOf(
            () ->
                Language.named("fd4")
                    .compile(Source.of("deep", "(1 + ".repeat(5000) + "1" + ")".repeat(5000)))));
    assertTrue(Thread.interrupted());
  }

  @Test
  void sharedTypesAreUnifiedOnceAndWrittenShort() {
    String synonyms =
        IntStream.range(0, 17)
            .mapToObj(
                i -> "type T%d = T%d -> T%2$d type U%1$d = U%2$d -> U%2$d\n".formatted(i + 1, i))
            .collect(Collectors.joining());
    Fd4.compile(
        "type T0 = Nat type U0 = Nat " + synonyms + "let f (x : T17) : U17 = x\n".repeat(2000));
    String name = "N".repeat(4000);
    String tower =
        IntStream.range(0, 16)
            .mapToObj(i -> "let a%d f = ifz f a%d a%2$d then 0 else 0\n".formatted(i + 1, i))
            .collect(Collectors.joining());
    Value value =
        Fd4.compile("type " + name + " = Nat let a0 (x : " + name + ") = x " + tower).run().value();
    assertTrue(value.type().orElseThrow().toString().length() < 70_000);
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> value.call(1)).getMessage().length()
            < 1000);
  }

  @Test
  void listsThatAreDeepOrSharedCannotHurtTheHost() {
    try (KlEngine kl = Kl.engine()) {
      kl.eval("(defun times (N F X) (if (= N 0) X (times (- N 1) F (F X))))");
      String deep = "(times 10000 (lambda X [X]) 1)";
      Object list = kl.eval(deep).toJava();
      assertEquals("[".repeat(10_000) + "1" + "]".repeat(10_000), list.toString());
      assertEquals(1 + 31 * 10_000, list.hashCode());
      assertEquals(list, kl.eval(deep).toJava());
      assertEquals(
          Limit.OUTPUT,
          limitOf(
              () ->
                  assertNotEquals(
                      0, kl.eval("(times 60 (lambda X [X X]) 1)").toJava().hashCode())));
      List<?> plain = List.of(1L, List.of("a", List.of()), true);
      Object guests = kl.eval("[1 [\"a\" []] true]").toJava();
      assertEquals(
          List.of(plain.toString(), plain.hashCode(), true, false),
          List.of(
              guests.toString(),
              guests.hashCode(),
              guests.equals(plain),
              guests.equals(plain.subList(0, 2))));
    }
  }

  @Test
  void messagesAreClippedForTheHostAndWholeForTheGuest() {
    try (KlEngine kl = Kl.engine()) {
      kl.eval(STRINGS + "(set s (double \"a\" 16))");
      assertTrue(
          kl.eval("(= (value s) (trap-error (simple-error (value s)) error-to-string))")
              .asBoolean());
      for (String failing :
          List.of(
              "(simple-error (value s))",
              "(value (intern (value s)))",
              "((intern (value s)))",
              "(open (value s) in)",
              "((eval-kl [defun (intern (value s)) [] [hd 0]]))")) {
        EvaluationException error = assertThrows(EvaluationException.class, () -> kl.eval(failing));
        assertTrue(error.getMessage().length() < 3000 && error.getCause() == null, failing);
      }
    }
  }

  @Test
  void usageCoversCallsThatFailAndNests() {
    KlScript script =
        Kl.builder()
            .limits(Limits.untrusted())
            .compile("(defun f (N) (if (= N 0) (hd (absvector 1000000)) (f (- N 1))))");
    try (Usage outer = Usage.record()) {
      Usage inner = Usage.record();
      assertThrows(EvaluationException.class, () -> script.call("f", 50_000));
      assertThrows(IllegalStateException.class, outer::close);
      inner.close();
      assertTrue(
          inner.steps() >= 50_000 && inner.steps() < 80_000 && inner.bytes() > 4_000_000,
          inner.toString());
      assertEquals(inner.steps(), outer.steps());
      assertTrue(outer.time().compareTo(inner.time()) >= 0);
    }
  }

  @Test
  void aLinkThroughAFileOutsideTheRootTellsNothing(@TempDir Path folder) throws IOException {
    Path root = Files.createDirectory(folder.resolve("root"));
    Files.createSymbolicLink(
        root.resolve("a"), Files.createFile(folder.resolve("secret")).resolve("x"));
    Files.createSymbolicLink(root.resolve("b"), folder.resolve("absent/x"));
    try (KlEngine kl = Kl.builder().root(root).build()) {
      for (String link : List.of("a", "b")) {
        assertEquals(
            "cannot open " + link + ": it is outside the root folder",
            kl.eval("(trap-error (open \"" + link + "\" in) error-to-string)").asString());
      }
    }
  }

  @Test
  @Tag("soak")
  void largeInputsEndInTheLibrarysOwnErrorsInASmallHeap() throws Exception {
    assertEquals(
        List.of(
            "nested captures: NESTING",
            "equal hash codes: a result",
            "many forms: MEMORY",
            "many globals: MEMORY",
            "small additions: MEMORY",
            "closed: given back"),
        Jvm.run(SMALL_HEAP, LargeInputs.class));
  }

  static final class LargeInputs {
    public static void main(String[] arguments) {
      String variables =
          IntStream.range(0, 2000).mapToObj(i -> "A" + i).collect(Collectors.joining(" "));
      show(
          "nested captures",
          () ->
              Kl.engine()
                  .eval(
                      "(defun f ("
                          + variables
                          + ") "
                          + "(freeze ".repeat(2000)
                          + "(g "
                          + variables
                          + ")".repeat(2002)
                          + "(f "
                          + variables
                          + ")"));
      String colliding =
          IntStream.range(1 << 15, 1 << 16)
              .mapToObj(i -> Integer.toBinaryString(i).replace("0", "Aa").replace("1", "BB"))
              .collect(Collectors.joining(" "));
      show("equal hash codes", () -> Kl.builder().compile("[" + colliding + "]"));
      show("many forms", () -> Kl.engine().eval("(f)".repeat(3_000_000)));
      show(
          "many globals",
          () -> {
            try {
              return new ScriptEngineManager()
                  .getEngineByName("kl")
                  .eval(
                      STRINGS
                          + "(defun many (N S) (if (= N 0) 0 (do (set (intern (str N)) S) (many (- N 1) (tlstr S))))) (many 500 (double \"a\" 20))");
            } catch (ScriptException e) {
              throw (Fd4Exception) e.getCause();
            }
          });
      KlEngine hoarder = Kl.engine();
      hoarder.eval(
          STRINGS
              + "(set s (double \"a\" 11)) (set all ()) (defun keep (N) (set all [(intern (cn (str N) (value s))) | (value all)]))");
      show(
          "small additions",
          () -> LongStream.range(0, 1 << 30).peek(n -> hoarder.call("keep", n)).sum());
      try {
        hoarder.close();
        System.gc();
        Runtime heap = Runtime.getRuntime();
        System.out.println(
            "closed: "
                + (heap.totalMemory() - heap.freeMemory() < 20 << 20 ? "given back" : "kept"));
      } finally {
        java.lang.ref.Reference.reachabilityFence(hoarder);
      }
    }

    private static void show(String title, Supplier<?> work) {
      System.out.println(
          title + ": " + Gauge.ofThisThread().read(Limits.defaults(), work).outcome());
    }
  }
}
