package dev.fd4.core.optimizer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.term.Optimizer;
import dev.fd4.core.term.Term;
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
          leaves one that may fail | let succ x = x + 1 in succ 1 | (let (lam/1 (+ #0 1)) (app #0 1))
          reduces a redex in order | (fun x y -> y + x) (print 1) (print 2) | (let (print 1) (let (print 2) (+ #0 #1)))
          uncurries a known call | let rec f x y = f (print y) (print x) in f | (let (fix/2 (app #2 (print #0) (print #1))) #0)
          stages a function as it is used | let f x y = x + y in f 1 | (let (lam/1 (lam/1 (+ #1 #0))) (app #0 1))
          uncurries pure arguments | fun f x -> f x (x - 1) | (lam/2 (app #1 #0 (- #0 1)))
          keeps an unknown call before an effect | fun f -> f 1 (print 2) | (lam/1 (app (app #0 1) (print 2)))
          """)
  void rewrites(String unusedTitle, String program, String expected) {
    Term term = Language.named("fd4").compile(Source.of("test", program));
    assertEquals(expected, Optimizer.optimize(term).toString());
  }
}
