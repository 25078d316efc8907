package dev.fd4.simpl.svml;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SvmlTest {
  private static final Svml SVML = new Svml();
  private static final String CONDITIONAL = "2 * if true | false then 1+2 else 2+3 end";
  private static final String FACTORIAL =
      """
      let facloop = recfun facloop n acc -> if n = 1 then acc else (facloop n-1 acc*n) end end
      in let fac = fun n -> (facloop n 1) end in (fac 4) end end
      """;

  @Test
  void operatorsFollowTheirOperands() {
    assertEquals("LDCI 1; LDCI 2; PLUS; LDCI 3; TIMES; DONE", code("(1 + 2) * 3"));
    assertEquals("LDCI 1; LDCI 2; LDCI 3; TIMES; PLUS; DONE", code("1 + (2 * 3)"));
  }

  @Test
  void runsArithmetic() {
    assertEquals(
        "(⟨⟩, 0) ⇒ (⟨10⟩, 1) ⇒ (⟨20, 10⟩, 2) ⇒ (⟨30⟩, 3) ⇒ (⟨6, 30⟩, 4) ⇒ (⟨180⟩, 5)",
        String.join(" ⇒ ", trace("(10 + 20) * 6")));
  }

  @Test
  void linksAConditional() {
    assertEquals(
        "LDCI 2; LDCB true; LDCB false; OR; JOF 9; LDCI 1; LDCI 2; PLUS; GOTO 12; "
            + "LDCI 2; LDCI 3; PLUS; TIMES; DONE",
        code(CONDITIONAL));
  }

  @Test
  void runsAConditional() {
    assertEquals(
        "(⟨⟩, 0) ⇒ (⟨2⟩, 1) ⇒ (⟨true, 2⟩, 2) ⇒ (⟨false, true, 2⟩, 3) ⇒ (⟨true, 2⟩, 4) ⇒ (⟨2⟩, 5)"
            + " ⇒ (⟨1, 2⟩, 6) ⇒ (⟨2, 1, 2⟩, 7) ⇒ (⟨3, 2⟩, 8) ⇒ (⟨3, 2⟩, 12) ⇒ (⟨6⟩, 13)",
        String.join(" ⇒ ", trace(CONDITIONAL)));
  }

  @Test
  void argumentsGoLastToFirstAndBodiesAfterDone() {
    assertEquals(
        "LDCI 4; LDCI 3; LDF([],2,5); CALL 2; DONE; LD (x,0); LD (y,1); PLUS; RTN",
        code("(fun {int->int->int} x y -> x + y end 3 4)"));
  }

  @Test
  void factorialBeforeTheTailCallRewrite() {
    assertEquals(
        "LDFR([(facloop,1)],2,17); LDF([],1,4); CALL 1; DONE; "
            + "LDF([(facloop,0)],1,12); LDF([],1,8); CALL 1; RTN; "
            + "LDCI 4; LD (fac,0); CALL 1; RTN; "
            + "LDCI 1; LD (n,1); LD (facloop,0); CALL 2; RTN; "
            + "LD (n,1); LDCI 1; EQ; JOF 23; LD (acc,2); GOTO 31; "
            + "LD (acc,2); LD (n,1); TIMES; LD (n,1); LDCI 1; MINUS; LD (facloop,0); CALL 2; RTN",
        instructions(Compiler.translate(simpl(FACTORIAL)).link()));
  }

  @Test
  void factorialWithTailCalls() {
    assertEquals(
        "LDFR([(facloop,1)],2,14); LDF([],1,4); CALL 1; DONE; "
            + "LDF([(facloop,0)],1,10); LDF([],1,7); TAILCALL 1; "
            + "LDCI 4; LD (fac,0); TAILCALL 1; "
            + "LDCI 1; LD (n,1); LD (facloop,0); TAILCALL 2; "
            + "LD (n,1); LDCI 1; EQ; JOF 20; LD (acc,2); GOTO 28; "
            + "LD (acc,2); LD (n,1); TIMES; LD (n,1); LDCI 1; MINUS; LD (facloop,0); TAILCALL 2; "
            + "RTN",
        code(FACTORIAL));
    assertEquals(24L, evaluate(SVML, simpl(FACTORIAL), Limits.defaults()));
  }

  @Test
  void residualArgumentsWaitOnTheOperandStack() {
    List<String> states = trace("fun x y -> fun z -> y + z - x end end 7 8 9");
    assertEquals("(⟨9⟩, 6, [7, 8], ⟨(1, 5, [])⟩)", states.get(5));
    assertEquals("(⟨CLS(8, 1, [7, 8]), 9⟩, 7, [7, 8], ⟨(1, 5, [])⟩)", states.get(6));
    assertEquals("(⟨⟩, 8, [7, 8, 9], ⟨(0, 5, [])⟩)", states.get(7));
    assertEquals("(⟨10⟩, 5)", states.get(states.size() - 1));
  }

  @Test
  void operandsThatCallAreBoundFirst() {
    assertTrue(
        code("fun f g -> (f (g 1) (g 2)) end")
            .endsWith(
                "LDCI 1; LD (g,1); CALL 1; ST (_,2); LDCI 2; LD (g,1); CALL 1; "
                    + "LD (_,2); LD (f,0); TAILCALL 2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(f 1/0 2/0 3/0)",
        "(f 1 2/0 3/0)",
        "(f 1 (2/0)+(3/0) 9223372036854775807+1)",
        "(f 1+1 2 3/0)",
        "(1/0) + (f 2/0 3/0 4/0)",
        "(f (f 1 2 3/0) 4/0 5/0)",
        "(f 1/0 (f 2/0 3 4) 5/0)",
        "((f 1/0) 2/0 3/0)"
      })
  void theErrorIsTheFirstInTheSource(String call) {
    Term term = simpl("let f = fun a b c -> a + b + c end in " + call + " end");
    assertEquals(failure(Backend.named("reference"), term), failure(SVML, term));
  }

  @Test
  void tailCallsInEitherBranchTakeNoFrames() {
    String loop =
        "(recfun f n -> if n > 5000000 then (f n-1) else if n = 0 then 7 else (f n-1) end end end"
            + " 10000000)";
    assertEquals(7L, evaluate(SVML, simpl(loop), Limits.defaults().withMaxDepth(1)));
  }

  @Test
  void recursesAMillionDeep() {
    Term sum = simpl("(recfun f n -> if n = 0 then 0 else 1 + (f n-1) end end 1000000)");
    assertEquals(1_000_000L, evaluate(SVML, sum, Limits.defaults()));
  }

  @Test
  void aLongChainOfLetsThatAreAllUsedHasLinearCode() {
    int count = 100_000;
    Term term = sumOfVariables(0, count);
    for (int i = 0; i < count; i++) {
      term = new Term.Let("x", new Term.Const(1L, Span.NONE), term, Span.NONE);
    }
    assertLinear(term, count);
  }

  @Test
  void nestedFunctionsThatUseEveryParameterHaveLinearCode() {
    int count = 9_000;
    Term term = sumOfVariables(0, count);
    for (int i = 0; i < count; i++) {
      term = new Term.Lam("", List.of("x"), term, Span.NONE);
    }
    for (int i = 0; i < count; i++) {
      term = new Term.App(term, List.of(new Term.Const(1L, Span.NONE)), Span.NONE);
    }
    assertLinear(term, count);
  }

  private static void assertLinear(Term term, long count) {
    SvmFormat format = new SvmFormat();
    byte[] file = format.write(term);
    assertFalse(file.length > 40 * count, file.length + " bytes");
    Run run = new Run(SVML, new Globals(), Limits.defaults(), new StringBuilder());
    assertEquals(count, run.evaluate(format.read("big.svm", file)));
  }

  private static Term sumOfVariables(int from, int to) {
    if (to - from == 1) {
      return new Term.Var(from, "x", Span.NONE);
    }
    int middle = (from + to) / 2;
    List<Term> halves = List.of(sumOfVariables(from, middle), sumOfVariables(middle, to));
    return new Term.Prim(Primitives.ADD, halves, Span.NONE);
  }

  private static Term simpl(String text) {
    return Language.named("simpl").compile(Source.of("test.spl", text));
  }

  private static Object evaluate(Backend backend, Term term, Limits limits) {
    return new Run(backend, new Globals(), limits, new StringBuilder())
        .evaluate(backend.compile(term));
  }

  private static List<Object> failure(Backend backend, Term term) {
    EvaluationException error =
        assertThrows(EvaluationException.class, () -> evaluate(backend, term, Limits.defaults()));
    return List.of(error.reason(), error.span());
  }

  private static String code(String program) {
    return instructions(Compiler.compile(simpl(program)));
  }

  private static String instructions(Code code) {
    StringJoiner text = new StringJoiner("; ");
    for (int address = 0; address < code.length(); address++) {
      text.add(code.at(address).toString());
    }
    return text.toString();
  }

  private static List<String> trace(String program) {
    Run run = new Run(SVML, new Globals(), Limits.defaults(), new StringBuilder());
    List<String> states = new ArrayList<>();
    for (Stepper stepper = SVML.start(simpl(program), run); ; stepper.step()) {
      states.add(stepper.state().text());
      if (stepper.finished()) {
        return states;
      }
    }
  }
}
