package dev.fd4.core.optimizer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.term.Optimizer;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Terms;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimizerTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          folds constants | let x = 2 + 3 in ifz x - 5 then x + 1 else 0 | 6
          keeps an overflow | 9223372036854775807 + 1 | (+ 9223372036854775807 1)
          drops dead code | fun x -> let y = x - 1 in x | (lam/1 #0)
          keeps a dead print | let y = print 1 in 2 | (let (print 1) 2)
          keeps a dead sum, which may overflow | fun x -> let y = x + 1 in x | (lam/1 (let (+ #0 1) #1))
          inlines a small function | let pred x = x - 1 in fun y -> pred y | (lam/1 (- #0 1))
          inlines one that may fail | let succ x = x + 1 in fun y -> succ y | (lam/1 (+ #0 1))
          inlines a function argument | let twice f x = f (f x) in twice (fun y -> y + 3) | (lam/1 (let (+ #0 3) (+ #0 3)))
          specialises a partial application | let f x y = x + y in f (print 1) | (let (print 1) (lam/1 (+ #1 #0)))
          applies a result after the call's effects | let f x = let y = print x in fun z -> z in f 1 (print 2) | (let (print 1) (let (print 2) #0))
          drops an unused recursive function | let rec f x = f x in 1 | 1
          reduces a redex in order | (fun x y -> y + x) (print 1) (print 2) | (let (print 1) (let (print 2) (+ #0 #1)))
          uncurries a known call | let rec f x y = f (print y) (print x) in f | (let (fix/2 (app #2 (print #0) (print #1))) #0)
          keeps an unknown call, which may fail | fun f x -> f x (x - 1) | (lam/2 (app (app #1 #0) (- #0 1)))
          keeps an unknown call before an effect | fun f -> f 1 (print 2) | (lam/1 (app (app #0 1) (print 2)))
          """)
  void rewrites(String unusedTitle, String program, String expected) {
    assertEquals(expected, Optimizer.optimize(fd4(program)).toString());
  }

  @Test
  void stagesALargeFunctionAsItIsUsed() {
    Term optimized = Optimizer.optimize(fd4("let f x y = " + "x + ".repeat(40) + "y in f 1"));
    assertTrue(optimized.toString().startsWith("(let (lam/1 (lam/1 "), optimized.toString());
  }

  @Test
  void doublingDefinitionsGrowInStepWithTheSource() {
    StringBuilder program = new StringBuilder("let f0 x = print x\n");
    for (int i = 1; i <= 1000; i++) {
      program.append("let f%d x = f%d (f%d x)\n".formatted(i, i - 1, i - 1));
    }
    Term term = fd4(program.toString());
    int nodes = Terms.nodes(Optimizer.optimize(term)).size();
    assertTrue(nodes < 3 * Terms.nodes(term).size(), "nodes: " + nodes);
  }

  @Test
  void aFunctionAppliedToItselfIsNotInlinedForEver() {
    Term x = new Term.Var(0, "x", Span.NONE);
    Term self = new Term.App(x, List.of(x), Span.NONE);
    for (Term body : List.of(self, new Term.Let("y", self, x, Span.NONE))) {
      Term function = new Term.Lam("w", List.of("x"), body, Span.NONE);
      Term optimized = Optimizer.optimize(new Term.Let("w", function, self, Span.NONE));
      assertTrue(Terms.any(optimized, node -> node instanceof Term.App), "it must still loop");
      assertTrue(Terms.nodes(optimized).size() < 1000);
    }
  }

  private static Term fd4(String program) {
    return Language.named("fd4").compile(Source.of("test", program));
  }
}
