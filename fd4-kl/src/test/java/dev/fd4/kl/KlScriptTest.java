package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Program;
import dev.fd4.core.Source;
import dev.fd4.core.TypeException;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.term.Term;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KlScriptTest {
  private static final String COUNTER =
      """
      (set n 0)
      (set cell (let V (absvector 1000) (do (address-> V 700 0) (lambda D (<-address (address-> V 700 (+ D (<-address V 700))) 700)))))
      (defun base (X) X)
      (defun spin (N Total) (if (= N 0) Total (spin (- N 1) (+ Total (base 1)))))
      (defun bump (D) (do (set n (+ (value n) D)) [(value n) ((value cell) D)]))
      (defun rebase (K) (do (defun base (X) K) (spin 5000 0)))
      """;

  interface Pricing {
    long unitPrice(String sku);

    boolean isOnSale(String sku);

    List<Integer> sizes();

    Optional<DayOfWeek> closedOn(boolean ever);

    default long twice(String sku) {
      return 2 * unitPrice(sku);
    }
  }

  static List<Backend> backends() {
    return Backend.all();
  }

  @ParameterizedTest
  @MethodSource("backends")
  void eachCallStartsFromTheFrozenState(Backend backend) {
    KlScript script = Kl.builder().backend(backend).compile(COUNTER);
    for (int i = 0; i < 3; i++) {
      assertEquals(List.of(5L, 5L), script.call("bump", 5).toJava());
      assertEquals(15_000, script.call("rebase", 3).asLong());
      assertEquals(5000, script.call("spin", 5000, 0).asLong());
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void enginesAndSnapshotsOfThemGoTheirOwnWays(Backend backend) {
    try (KlEngine origin = Kl.builder().backend(backend).build()) {
      origin.eval(COUNTER + "(spin 5000 0) (bump 1)");
      KlScript first = origin.snapshot();
      assertEquals(List.of(11L, 11L), origin.call("bump", 10).toJava());
      origin.eval("(defun base (X) 2)");
      KlScript second = origin.snapshot();
      origin.eval("(bump 100) (defun base (X) 3)");
      try (KlEngine heir = second.newEngine()) {
        heir.call("bump", 1000);
        assertEquals(List.of(1011L, 1011L), heir.snapshot().call("bump", 0).toJava());
        assertEquals(10_000, heir.call("spin", 5000, 0).asLong());
      }
      assertEquals(List.of(1L, 1L), first.call("bump", 0).toJava());
      assertEquals(List.of(11L, 11L), second.call("bump", 0).toJava());
      assertEquals(5000, first.call("spin", 5000, 0).asLong());
      assertEquals(15_000, origin.call("spin", 5000, 0).asLong());
    }
  }

  @Test
  void aVectorIsShownAndComparedAsItsOwnWorldHasIt() {
    KlScript script =
        Kl.builder()
            .compile(
                """
        (set v (address-> (absvector 1) 0 old))
        (defun write (X) (address-> (value v) 0 X))
        (defun blame (X) (trap-error (+ 1 (write X)) error-to-string))
        (defun peek (V) [(<-address V 0) (<-address (value v) 0)])
        """);
    Value mine = script.call("write", 1);
    assertEquals("<<2>>", script.call("write", 2).toString());
    assertEquals("<<1>>", mine.toString());
    assertEquals("expected a number, found <<3>>", script.call("blame", 3).asString());
    assertEquals("[1 old]", script.call("peek", mine).toString());
  }

  @Test
  void aFunctionInsideAListKeepsItsOwnEngine() {
    try (KlEngine a = Kl.engine();
        KlEngine b = Kl.engine()) {
      Value made = a.eval("(defun who () a) (set me a) [(lambda X [(who) (value me)])]");
      b.eval("(defun who () b) (set me b) (defun try (L) ((hd L) 0))");
      assertEquals("[a a]", b.call("try", made).toString());
    }
  }

  @Test
  void aFunctionThatThreadsShareWorksOrThrows() throws Exception {
    Value ofProgram =
        Program.builder(Kl.builder().language()).compile("(lambda X (* 2 X))").run().value();
    Value ofCall = Kl.builder().compile("(defun make () (lambda X (* 2 X)))").call("make");
    LongAdder right = new LongAdder();
    inParallel(
        thread -> {
          for (long i = thread; i < 200_000; i += 8) {
            try {
              assertEquals(2 * i, (i % 3 == 0 ? ofCall : ofProgram).call(i).asLong());
              right.increment();
            } catch (IllegalStateException refused) {
              assertTrue(refused.getMessage().contains("another thread"));
            }
          }
        });
    assertTrue(right.sum() > 0);
  }

  @Test
  void hotCodeIsRightOnEightThreadsWhileSomeRedefine() throws Exception {
    for (int round = 0; round < 20; round++) {
      KlScript script =
          Kl.builder()
              .library()
              .compile(COUNTER + "(defun total (L) (sum (map (lambda X (base X)) L)))");
      inParallel(
          thread -> {
            for (int i = 0; i < 12; i++) {
              assertEquals(5000, script.call("spin", 5000, 0).asLong());
              assertEquals(6, script.call("total", List.of(1, 2, 3)).asLong());
              assertEquals(
                  List.of((long) thread, (long) thread), script.call("bump", thread).toJava());
              if (thread % 4 == 0 && i > 4) {
                assertEquals(5000L * i, script.call("rebase", i).asLong());
              }
            }
          });
    }
  }

  @Test
  void callsEnginesAndRunsOfAProgramShareTranslatedCode() {
    Set<String> classes = new HashSet<>();
    KlBuilder builder =
        Kl.builder()
            .function(
                "look",
                0,
                none -> {
                  StackWalker.getInstance(Set.of(StackWalker.Option.SHOW_HIDDEN_FRAMES))
                      .forEach(
                          frame -> {
                            if (frame.getClassName().contains("Guest_hot")) {
                              classes.add(frame.getClassName());
                            }
                          });
                  return 0;
                });
    String text = "(set x 1) (defun hot (N) (if (= N 0) (look) (hot (- N 1)))) (hot (value x))";
    KlScript script = builder.compile(text);
    Program program =
        Program.builder(builder.language()).compile(text.replace("(value x)", "2000"));
    script.call("hot", 2000);
    program.run();
    assertEquals(Set.of(), classes);
    for (int i = 0; i < 5; i++) {
      script.call("hot", 2000);
      script.newEngine().call("hot", 1);
      program.run();
    }
    assertEquals(2, classes.size(), classes.toString());
  }

  @Test
  void aNewEngineAllocatesTheSameWhateverTheSizeOfTheScript() {
    String large =
        IntStream.range(0, 5000)
            .mapToObj(i -> "(defun f" + i + " (X) X) (set v" + i + " (absvector 9))")
            .collect(Collectors.joining());
    KlScript script = Kl.builder().compile(large);
    script.newEngine().close();
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    script.newEngine().close();
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 4096);
  }

  @Test
  void implementsAnInterface() {
    KlScript script =
        Kl.builder()
            .compile(
                """
        (defun unit-price (Sku) 7) (defun on-sale? (Sku) (= Sku "a")) (defun sizes () [1 2])
        (defun closedOn (Ever) (if Ever SUNDAY ()))
        """);
    Pricing pricing = script.as(Pricing.class);
    assertEquals(14, pricing.twice("a"));
    assertTrue(pricing.isOnSale("a"));
    assertEquals(List.of(1, 2), pricing.sizes());
    assertEquals(Optional.of(DayOfWeek.SUNDAY), pricing.closedOn(true));
    assertEquals(Optional.empty(), pricing.closedOn(false));
  }

  @Test
  void refusesAnInterfaceThatItCannotImplement() {
    KlScript script = Kl.builder().compile("(defun apply-as-long (A) A) (defun rum () 1)");
    assertEquals(
        "LongBinaryOperator.applyAsLong needs a function of 2 parameters, but apply-as-long takes 1",
        assertThrows(IllegalArgumentException.class, () -> script.as(LongBinaryOperator.class))
            .getMessage());
    assertEquals(
        "Runnable.run needs a function of 0 parameters, but the script does not define run; did you mean 'rum'?",
        assertThrows(IllegalArgumentException.class, () -> script.as(Runnable.class)).getMessage());
    assertThrows(IllegalArgumentException.class, () -> script.as(String.class));
  }

  @Test
  void refusesACallOfWhatNothingDefinesBeforeAnythingRuns() {
    StringBuilder output = new StringBuilder();
    KlBuilder builder = Kl.builder().library().output(output);
    String text = "(print 1)\n(defun f (L) (if false (lenght L) (jvm.get L a)))";
    TypeException error = assertThrows(TypeException.class, () -> builder.compile(text));
    assertEquals("undefined function lenght; did you mean 'length'?", error.reason());
    assertEquals("<input>:2:24", error.span().toString());
    assertTrue(error.laterErrors().get(0).reason().contains("not allowed scripts to read data"));
    assertEquals("", output.toString());
    builder.allowUndefined().compile(text);
    assertEquals("1", output.toString());
  }

  @Test
  void warnsOfASymbolThatIsNearlyAVariable() {
    List<String> warnings =
        Kl.builder().check(Source.of("r.kl", "(defun f (Order X) (cons Ordr [GOLD Y order]))"));
    assertEquals(
        List.of("r.kl:1:20: warning: Ordr is a symbol, not a variable; did you mean 'Order'?"),
        warnings.stream().map(w -> w.lines().findFirst().orElseThrow()).toList());
  }

  @Test
  void whatASnapshotCannotCopyIsRefusedToItsHeirs(@TempDir Path folder) {
    try (KlEngine origin = Kl.builder().root(folder).allowClass(ArrayList.class).build()) {
      origin.eval(
          """
          (set file (open "f" out)) (set cache (jvm.new java.util.ArrayList ()))
          (defun write () (write-byte 1 (value file))) (defun add () (jvm.invoke (value cache) add [1]))
          """);
      KlScript script = origin.snapshot();
      for (String function : List.of("write", "add")) {
        assertTrue(
            assertThrows(EvaluationException.class, () -> script.call(function))
                .reason()
                .contains("before the snapshot"));
        origin.call(function);
      }
    }
  }

  @Test
  void aBackEndThatLinksToOneEngineIsRefused() {
    Backend linked =
        new Backend() {
          @Override
          public String name() {
            return "linked";
          }

          @Override
          public dev.fd4.core.backend.Executable compile(Term term) {
            return run -> {
              run.globals().observe((name, function) -> {});
              return Backend.named("cek").compile(term).execute(run);
            };
          }
        };
    assertThrows(IllegalStateException.class, () -> Kl.builder().backend(linked).compile("1"));
  }

  @Test
  void eachEngineOfAScriptHasStreamsAndAnInboxOfItsOwn() {
    KlScript script =
        Kl.builder()
            .compile("(set out (value *stoutput*)) (defun say (B) (write-byte B (value out)))");
    StringBuilder heard = new StringBuilder();
    try (KlEngine a = script.newEngine();
        KlEngine b = script.newEngine()) {
      a.setOutput(heard);
      a.call("say", 65);
      assertThrows(EvaluationException.class, () -> b.call("say", 66));
      a.inbox().send(1);
      assertEquals("timeout", b.eval("(jvm.receive 0)").asString());
      assertEquals("A", heard.toString());
    }
  }

  static void inParallel(java.util.function.IntConsumer work) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      for (Future<Object> done :
          pool.invokeAll(
              IntStream.range(0, 8)
                  .mapToObj(i -> Executors.callable(() -> work.accept(i)))
                  .toList())) {
        done.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
