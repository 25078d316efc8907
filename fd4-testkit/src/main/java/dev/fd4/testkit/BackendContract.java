package dev.fd4.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.Program;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.CapturedOutput;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Symbol;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The promises of {@link Backend} that random programs are too small to test, as a JUnit 5 test to
 * extend. Each test, a subclass's too, runs on a thread with a 256 KB stack. Not thread-safe: JUnit
 * makes an instance for each test.
 */
@ExtendWith(SmallStack.class)
public abstract class BackendContract {
  private static final Language KL = Language.named("kl");
  private static final Limits SHALLOW = Limits.defaults().withMaxDepth(5_000);
  private static final String SPIN = "(defun loop () (loop))";
  private static final String SUM = "(defun sum (N) (if (= N 0) 0 (+ N (sum (- N 1)))))";

  private final List<Primitive> hostFunctions = new ArrayList<>(List.of(Primitives.print("")));

  /** For subclasses. */
  protected BackendContract() {}

  /** Returns the back end under test. */
  protected abstract Backend backend();

  /** Returns how many tail calls to make in a row: ten million, unless overridden. */
  protected long tailCalls() {
    return 10_000_000;
  }

  /** Returns how deep to recurse: a million calls, unless overridden. */
  protected long recursionDepth() {
    return 1_000_000;
  }

  /** Tail calls to an unknown closure neither count as depth nor hold on to the heap. */
  @Test
  public void tailCallsRunInConstantSpace() {
    host("live-bytes", (run, unused) -> liveBytes());
    Object growth =
        evaluate(
            SHALLOW,
            """
            (defun bounce (Next N) (if (= N 0) (live-bytes 0) (Next Next (- N 1))))
            (let Before (bounce (bounce) 1) (- (bounce (bounce) %d) Before))
            """
                .formatted(tailCalls()));
    assertTrue((Long) growth < 16 << 20, "the heap grew by " + growth + " bytes");
  }

  /** So do those to a closure that comes from the host, where no analysis can find it. */
  @Test
  public void tailCallsToAHiddenClosureRunInConstantSpace() {
    host("hide", (run, value) -> value);
    String bounce = "(defun bounce (Next N) (if (= N 0) done ((hide Next) Next (- N 1))))";
    assertEquals(
        Symbol.of("done"), evaluate(SHALLOW, bounce + "(bounce (bounce) " + tailCalls() + ")"));
  }

  /** So do calls from every other tail position, partial applications and over-applications. */
  @Test
  public void everyTailPositionIsOne() {
    String ring =
        """
        (defun a (N) (cond ((= N 0) done) (true (let M (- N 1) (b M)))))
        (defun b (N) (and true (or false (do 0 (c N)))))
        (defun c (N) (trap-error (simple-error "e") (lambda E (d 0 N))))
        (defun d (Unused) (lambda N ((e 0) N)))
        (defun e (Unused N) (let Name a ((freeze (Name N)))))
        (a 30000)
        """;
    assertEquals(Symbol.of("done"), evaluate(SHALLOW, ring));
  }

  /** Recursion is not bounded by the Java stack. */
  @Test
  public void recursionGoesDeep() {
    long n = recursionDepth();
    assertEquals(n * (n + 1) / 2, evaluate(Limits.defaults(), SUM + "(sum " + n + ")"));
  }

  /** An error finds its handler across deep recursion, and the frames below it survive. */
  @Test
  public void errorsCrossDeepRecursion() {
    long n = recursionDepth() / 10;
    String program =
        """
        (defun fall (N) (if (= N 0) (simple-error "floor") (+ 1 (fall (- N 1)))))
        (defun guard (N K) (if (= N 0) (trap-error (fall K) (lambda E 7)) (+ 1 (guard (- N 1) K))))
        (defun relay (N)
          (if (= N 0) (fall 0) (trap-error (relay (- N 1)) (lambda E (fall 0)))))
        """;
    assertEquals(n + 7, evaluate(Limits.defaults(), program + "(guard " + n + " " + n + ")"));
    for (String call : List.of("(fall " + n + ")", "(relay " + n + ")")) {
      EvaluationException error =
          assertThrows(
              EvaluationException.class, () -> evaluate(Limits.defaults(), program + call));
      assertEquals("floor at 1:29", describe(error));
    }
  }

  /** Unwinding to a handler gives back the depth of the frames that it drops. */
  @Test
  public void unwindingGivesTheDepthBack() {
    String program =
        """
     (defun fall (N) (if (= N 0) (simple-error "floor") (+ 1 (fall (- N 1)))))
     (defun retry (N) (if (= N 0) done (do (trap-error (fall 50) (lambda E 0)) (retry (- N 1)))))
     (retry 1000)
     """;
    assertEquals(Symbol.of("done"), evaluate(SHALLOW, program));
  }

  /** Overflow is an error at the operation, however hot the code is by then. */
  @Test
  public void overflowHasItsPosition() {
    Program program =
        Program.builder(Language.named("fd4"))
            .backend(backend())
            .compile(
                """
                let rec climb (n : Nat) : Nat =
                  climb (n + 1)
                let top : Nat = climb 9223372036854755807
                """);
    EvaluationException error = assertThrows(EvaluationException.class, program::run);
    assertTrue(
        describe(error).matches("overflow: 9223372036854775807 \\+ 1 .* at 2:(9|10|12)"),
        describe(error));
  }

  /** The step limit stops an endless loop, and no handler catches it. */
  @Test
  public void stepLimitStopsALoop() {
    assertStops(Limit.STEPS, Limits.defaults().withMaxSteps(100_000), SPIN);
  }

  /** So it does a loop that goes round by handlers, by other functions or by continuations. */
  @Test
  public void stepLimitStopsEveryKindOfLoop() {
    List<String> loops =
        List.of(
            "(defun id (X) X) (defun loop () (trap-error (trap-error (id (hd 0)) (lambda E (hd 0))) (lambda E (loop))))",
            "(defun ping (N) (pong (+ N 1))) (defun pong (N) (ping (- N 1))) (defun loop () (ping 0))",
            "(defun go (K) (K (lambda J (go J)))) (defun loop () (go (lambda K (K K))))");
    for (String loop : loops) {
      assertStops(Limit.STEPS, Limits.defaults().withMaxSteps(20_000), loop);
    }
  }

  /** A long function counts as many steps, so that the step limit bounds the work. */
  @Test
  public void stepLimitCountsLongFunctions() {
    Run run = start(Limits.defaults().withMaxSteps(10_000));
    String work = "(set n (+ 1 (value n)))".repeat(2000);
    assertThrows(
        LimitExceededException.class,
        () -> evaluate(run, "(set n 0) (defun loop () (do " + work + " (loop))) (loop)"));
    long done =
        (Long)
            evaluate(
                new Run(backend(), run.globals(), Limits.defaults(), new StringBuilder()),
                "(value n)");
    assertTrue(done < 10_000 * 200, done + " additions in 10,000 steps");
  }

  /** The time limit stops an endless loop, and no handler catches it. */
  @Test
  public void timeLimitStopsALoop() {
    assertStops(Limit.TIME, Limits.defaults().withTimeout(Duration.ofMillis(50)), SPIN);
  }

  /** The depth limit stops endless recursion, and no handler catches it. */
  @Test
  public void depthLimitStopsALoop() {
    assertStops(Limit.DEPTH, Limits.defaults().withMaxDepth(2_000), "(defun loop () (+ 1 (loop)))");
  }

  /** The memory limit stops a list that grows for ever, and no handler catches it. */
  @Test
  public void memoryLimitStopsALoop() {
    assertStops(
        Limit.MEMORY,
        Limits.defaults().withMaxMemory(8 << 20),
        "(defun grow (L) (grow (cons 1 L))) (defun loop () (grow ()))");
  }

  /** The output limit stops endless printing, and no handler catches it. */
  @Test
  public void outputLimitStopsALoop() {
    assertStops(
        Limit.OUTPUT,
        Limits.defaults().withMaxOutput(10_000),
        "(defun loop () (do (print 12345) (loop)))");
  }

  /** An interrupt stops an endless loop, no handler catches it, and the flag stays set. */
  @Test
  public void interruptStopsALoop() {
    host(
        "interrupt-soon",
        (run, value) -> {
          CompletableFuture.delayedExecutor(30, TimeUnit.MILLISECONDS)
              .execute(Thread.currentThread()::interrupt);
          return value;
        });
    for (String call : List.of("(loop)", "(trap-error (loop) (lambda E caught))")) {
      assertEquals(Limit.INTERRUPT, stop(Limits.defaults(), SPIN + "(interrupt-soon 0)" + call));
      assertTrue(Thread.interrupted(), "the interrupt flag was cleared");
    }
  }

  /** Primitives run on the caller's thread, however deep the guest has gone. */
  @Test
  public void primitivesRunOnTheCallersThread() {
    Set<Thread> threads = new HashSet<>();
    host("note", (run, value) -> threads.add(Thread.currentThread()) ? value : 0L);
    evaluate(
        Limits.defaults(),
        "(defun down (N) (if (= N 0) 0 (+ (note N) (note (down (- N 1))))))"
            + ("(down " + recursionDepth() / 50 + ")"));
    assertEquals(Set.of(Thread.currentThread()), threads);
  }

  /** Host and guest call each other in turn, with frames and handlers waiting on both sides. */
  @Test
  public void hostFunctionsReenter() {
    host("call", (run, thunk) -> run.apply(thunk));
    host("relay", BackendContract::relay);
    String program =
        SUM
            + """
            (defun nest (N)
              (if (= N 0) (eval-kl (cons sum (cons 1000 ()))) (+ N (call (freeze (nest (- N 1)))))))
            (defun fail (N) (if (= N 0) (hd 0) (+ 1 (relay (freeze (fail (- N 1)))))))
            (+ (trap-error (fail 5) (lambda E 1)) (+ (nest 10) (sum 3)))
            """;
    assertEquals(1L + 500_500 + 55 + 6, evaluate(Limits.defaults(), program));
  }

  /** Endless recursion through the host ends in the depth limit, not in a stack overflow. */
  @Test
  public void endlessReentryIsALimit() {
    host("call", (run, thunk) -> run.apply(thunk));
    assertStops(Limit.DEPTH, Limits.defaults(), "(defun loop () (+ 1 (call (freeze (loop)))))");
  }

  /** A run that ended in a limit leaves no frame and no handler to the next. */
  @Test
  public void globalsOutliveALimit() {
    Run run = start(Limits.defaults().withMaxDepth(2_000));
    assertThrows(
        LimitExceededException.class,
        () -> evaluate(run, SUM + "(trap-error (sum -1) (lambda E stale))"));
    assertEquals(5050L, run.apply(Symbol.of("sum"), 100L));
    assertEquals(55L, run.applyAsLong(run.globals().get(Symbol.of("sum")), 10));
    assertThrows(EvaluationException.class, () -> evaluate(run, "(sum x)"));
  }

  private void assertStops(Limit limit, Limits limits, String definitions) {
    assertEquals(limit, stop(limits, definitions + "(loop)"));
    assertEquals(limit, stop(limits, definitions + "(trap-error (loop) (lambda E caught))"));
  }

  private Limit stop(Limits limits, String program) {
    return assertThrows(LimitExceededException.class, () -> evaluate(limits, program)).limit();
  }

  private void host(String name, Primitive.Unary function) {
    hostFunctions.add(Primitive.unary(name, Effect.ANY, function));
  }

  private Run start(Limits limits) {
    Run run = new Run(backend(), new Globals(), limits, new CapturedOutput(limits.maxOutput()));
    World.of(run).strict = true;
    KL.prepare(run);
    hostFunctions.forEach(function -> run.globals().define(Symbol.of(function.name()), function));
    return run;
  }

  private Object evaluate(Limits limits, String program) {
    return evaluate(start(limits), program);
  }

  private static Object evaluate(Run run, String program) {
    return run.evaluate(run.backend().compile(KL.compile(Source.of("contract.kl", program))));
  }

  /** Calls a thunk and hands its failure back to the guest. */
  private static Object relay(Run run, Object thunk) {
    try {
      return run.apply(thunk);
    } catch (EvaluationException e) {
      throw new GuestError(e.reason(), e);
    }
  }

  private static String describe(EvaluationException error) {
    return error.reason() + " at " + error.span().line() + ":" + error.span().column();
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
