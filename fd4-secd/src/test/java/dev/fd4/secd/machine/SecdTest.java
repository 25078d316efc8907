package dev.fd4.secd.machine;

import static dev.fd4.core.Span.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.ReadBack;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class SecdTest {
  private static final Secd SECD = new Secd();
  private static final Symbol F = Symbol.of("f");
  private static final Term FAILURE =
      new Term.Prim(Primitives.DIVIDE, List.of(constant(1L), constant(0L)), NONE);
  private static final Term CAUGHT = new Term.Try(FAILURE, lam("λe. 7"), NONE);
  private static final Term EXTRA =
      new Term.App(lam("λx. λy. x"), List.of(constant(true), constant(false)), NONE);
  private static final Term GLOBAL =
      new Term.Seq(
          List.of(
              new Term.Define(F, new Term.Lam("", List.of(), constant(F), NONE), NONE),
              new Term.App(new Term.Global(F, NONE), List.of(), NONE)),
          NONE);

  @Test
  void textbookArithmetic() {
    Term term = lam("(2*3)+(4*5)");
    assertEquals("LDI(2) : LDI(3) : MUL : LDI(4) : LDI(5) : MUL : ADD\n", listing(term));
    assertEquals(
        """
        LDI     LDI(2) : LDI(3) : MUL : LDI(4) : LDI(5) : MUL : ADD | [] | [] | []
        LDI     LDI(3) : MUL : LDI(4) : LDI(5) : MUL : ADD | 2 | [] | []
        MUL     MUL : LDI(4) : LDI(5) : MUL : ADD | 3 : 2 | [] | []
        LDI     LDI(4) : LDI(5) : MUL : ADD | 6 | [] | []
        LDI     LDI(5) : MUL : ADD | 4 : 6 | [] | []
        MUL     MUL : ADD | 5 : 4 : 6 | [] | []
        ADD     ADD | 20 : 6 | [] | []
        end     [] | 26 | [] | []
        """,
        trace(start(term)));
  }

  @Test
  void textbookRun() {
    Code code = SecdCompiler.compile(new Term.App(variable(1), List.of(variable(0)), NONE));
    Env<Object> env = Env.empty().push(evaluate(lam("λx. x"))).push(true);
    assertEquals(
        """
        LD      LD(1‹x›) : LD(0‹x›) : AP | [] | tt : ⟨LD(0‹x›) : RET, []⟩ | []
        LD      LD(0‹x›) : AP | ⟨LD(0‹x›) : RET, []⟩ | tt : ⟨LD(0‹x›) : RET, []⟩ | []
        AP      AP | tt : ⟨LD(0‹x›) : RET, []⟩ | tt : ⟨LD(0‹x›) : RET, []⟩ | []
        LD      LD(0‹x›) : RET | [] | tt | ⟨[], [], tt : ⟨LD(0‹x›) : RET, []⟩⟩ : []
        RET     RET | tt | tt | ⟨[], [], tt : ⟨LD(0‹x›) : RET, []⟩⟩ : []
        end     [] | tt | tt : ⟨LD(0‹x›) : RET, []⟩ | []
        """,
        trace(new Transitions(code, env, true, run(SECD))));
  }

  @Test
  void textbookCompilation() {
    Term term = lam("(λx. λy. x) True False");
    assertEquals("MKCLO(MKCLO(LD(1) : RET) : RET) : LDB(tt) : AP : LDB(ff) : AP\n", listing(term));
    assertEquals(true, evaluate(term));
  }

  @Test
  void aBranchIsJoinedToWhatFollows() {
    assertEquals(
        """
        LDB     LDB(ff) : TEST(LDI(1), LDI(2)) : LDI(3) : ADD | [] | [] | []
        TEST-ff TEST(LDI(1), LDI(2)) : LDI(3) : ADD | ff | [] | []
        LDI     LDI(2) : LDI(3) : ADD | [] | [] | []
        LDI     LDI(3) : ADD | 2 | [] | []
        ADD     ADD | 3 : 2 | [] | []
        end     [] | 5 | [] | []
        """,
        trace(start(lam("(if False then 1 else 2) + 3"))));
  }

  @Test
  void aTailCallSavesNothing() {
    assertTrue(
        trace(start(lam("(λx. (λy. y) x) True")))
            .contains(
                """
                AP-tail AP : RET | tt : ⟨LD(0‹y›) : RET, tt⟩ | tt | ⟨[], [], []⟩ : []
                LD      LD(0‹y›) : RET | [] | tt : tt | ⟨[], [], []⟩ : []
                """));
  }

  @Test
  void theAdditionsCompile() {
    assertEquals("MKCLO(0, LDC(f) : RET) : DEF(f) : POP : LDG(f) : AP(0)\n", listing(GLOBAL));
    assertEquals(
        "MKCLO(LD(0) : PRIM(print \"x=\") : RET) : LDI(1) : AP\n",
        listing(fd4("let x = 1 in print \"x=\" x")));
    assertEquals(
        "TRY(LDI(1) : LDI(0) : PRIM(/) : RET, MKCLO(LDI(7) : RET) : SWAP : AP)\n", listing(CAUGHT));
  }

  @Test
  void longCodeIsIndented() {
    assertEquals(
        """
        MKREC(
          LD(0)
          PRIM(zero?)
          TEST(
            LDI(1000000000),
            LD(0) : LD(1) : LD(0) : LDI(1) : PRIM(-) : AP : ADD)
          RET)
        LDI(3) : AP
        """,
        listing(fd4("(fix sum n -> ifz n then 1000000000 else n + sum (n - 1)) 3")));
  }

  @Test
  void extraArgumentsWaitInTheDump() {
    assertTrue(
        trace(start(EXTRA))
            .contains("MKCLO(LD(1‹x›) : RET) : RET | [] | tt | ⟨LDB(ff) : AP, [], []⟩ : []"));
  }

  @Test
  void everyRuleFiresAndNoOther() {
    Term recursion = fd4("let rec f x = ifz x then 0 else 1 + f (x - 1) in f 2");
    Set<String> fired = new HashSet<>();
    for (Term term : List.of(CAUGHT, EXTRA, GLOBAL, recursion, lam("2 * 3"))) {
      Stepper stepper = start(term);
      for (; !stepper.finished(); stepper.step()) {
        fired.add(stepper.rule());
      }
      Backend reference = Backend.named("reference");
      assertEquals(run(reference).evaluate(reference.compile(term)), stepper.value());
    }
    assertEquals(SECD.rules(), fired);
  }

  @Test
  void anUncaughtErrorLeavesTheStateThatFailed() {
    Stepper stepper = start(FAILURE);
    stepper.step();
    stepper.step();
    assertEquals("division by zero", assertThrows(GuestError.class, stepper::step).reason());
    State state = stepper.state();
    assertEquals(new State.Panel("Code", List.of("PRIM(/)"), 0), state.panels().get(0));
    assertEquals(new State.Panel("Stack", List.of("0", "1"), -1), state.panels().get(1));
  }

  @Test
  void closuresReadBack() {
    assertEquals(lam("λy. True"), ReadBack.of(evaluate(lam("(λx. λy. x) True"))));
    assertEquals(
        fd4("fix f n -> f ((fun y -> 1 + y) n)"),
        ReadBack.of(evaluate(fd4("let g = (fun x y -> x + y) 1 in fix f n -> f (g n)"))));
  }

  @Test
  void manyDeclarationsRunAndListOnASmallStack() throws Exception {
    int count = 100_000;
    Term term = variable(0);
    for (int i = count; i > 0; i--) {
      Term sum = new Term.Prim(Primitives.ADD, List.of(variable(0), variable(i - 1)), NONE);
      term = new Term.Let("x", sum, term, NONE);
    }
    Term program = new Term.Let("one", constant(1L), term, NONE);
    assertEquals(count + 1L, onSmallStack(() -> evaluate(program)));
    assertTrue(onSmallStack(() -> listing(program)).length() < 200 * count);
    assertTrue(onSmallStack(() -> start(program).state()).text().length() < 2_000);
  }

  @Test
  void deepDumpsAndSharedClosuresAreCutShort() throws Exception {
    Stepper stepper = start(fd4("(fix up f n -> 1 + up (fun x -> f (f x)) n) (fun x -> x + 1) 0"));
    for (int i = 0; i < 100_000; i++) {
      stepper.step();
    }
    State state = onSmallStack(stepper::state);
    assertTrue(state.text().length() < 2_000, state.text());
    assertTrue(state.panels().stream().allMatch(panel -> panel.lines().size() < 100));
  }

  private static Term lam(String text) {
    return Language.named("lam").compile(Source.of("test.lam", text));
  }

  private static Term fd4(String text) {
    return Language.named("fd4").compile(Source.of("test.fd4", text));
  }

  private static Term constant(Object value) {
    return new Term.Const(value, NONE);
  }

  private static Term variable(int index) {
    return new Term.Var(index, "x", NONE);
  }

  private static Run run(Backend backend) {
    return new Run(backend, new Globals(), Limits.defaults(), new StringBuilder());
  }

  private static Object evaluate(Term term) {
    return run(SECD).evaluate(SECD.compile(term));
  }

  private static Stepper start(Term term) {
    return SECD.start(term, run(SECD));
  }

  private static String listing(Term term) {
    return SECD.listing(term).orElseThrow();
  }

  /** Returns each state on a line, after the name of the rule that leaves it. */
  private static String trace(Stepper stepper) {
    StringBuilder trace = new StringBuilder();
    for (; !stepper.finished(); stepper.step()) {
      trace.append("%-8s%s\n".formatted(stepper.rule(), stepper.state().text()));
    }
    return trace + "%-8s%s\n".formatted("end", stepper.state().text());
  }

  private static <T> T onSmallStack(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "small-stack", 256 << 10).start();
    return task.get();
  }
}
