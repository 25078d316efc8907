package dev.fd4.kl.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Program;
import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
  private static String value(String text) {
    return Program.builder(new KlLanguage()).compile(text).run().value().toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 (+ 1 (f 2)       | 3  | this ( is never closed
          (f 1))             | 6  | this ) closes nothing
          (f "text)          | 4  | this string is never closed
          1 \\* \\* a *\\    | 3  | this comment is never closed
          (f (let X 1))      | 4  | malformed let: expected (let Variable value body)
          (let (X 1) X X)    | 1  | malformed let: expected (let Variable value body)
          (lambda (X) X)     | 1  | malformed lambda: expected (lambda Parameter body)
          (lambda true 1)    | 1  | malformed lambda: expected (lambda Parameter body)
          (freeze)           | 1  | malformed freeze: expected (freeze body)
          (if a b c d)       | 1  | malformed if: expected (if test then else)
          (and a b c)        | 1  | malformed and: expected (and first second)
          (cond (true 1) (a))| 16 | malformed cond: expected (cond (test result) ...)
          (trap-error 1)     | 1  | malformed trap-error: expected (trap-error body handler)
          (type 1)           | 1  | malformed type: expected (type expression type)
          (do 1 (do))        | 7  | malformed do: expected (do first ... last)
          (defun f X X)      | 1  | malformed defun: expected (defun name (Parameter ...) body)
          (defun f (X 1) X)  | 10 | malformed defun: expected (defun name (Parameter ...) body)
          (defun f (X X) X)  | 10 | the parameter X appears twice
          (defun hd (X) X)   | 1  | hd is built in and cannot be redefined
          (defun let (X) X)  | 1  | let is built in and cannot be redefined
          (f 1e999)          | 4  | this number does not fit in a double
          (– 2 1)            | 2  | unexpected character U+2013 EN DASH (–); write - instead
          """)
  void anErrorHasItsPosition(String text, int column, String reason) {
    SyntaxException error = assertThrows(SyntaxException.class, () -> value(text));
    assertEquals(reason, error.reason());
    assertEquals(column, error.span().column());
  }

  @Test
  void curlyQuotesAreNamed() {
    SyntaxException error = assertThrows(SyntaxException.class, () -> value("(f “a”)"));
    assertTrue(error.reason().contains("LEFT DOUBLE QUOTATION MARK"), error.reason());
  }

  @Test
  void commentsAndBlanksSeparateAtoms() {
    assertEquals("3", value("\\\\ one\n(+\u00a01\\* a \\* (nested *\\ \"\n*\\2)\t\\\\ end"));
    assertEquals("\"a\n\\\\b\"", value("\"a\n\\\\b\""));
    assertEquals("[]", value("\\\\ nothing"));
  }

  @Test
  void knowsWhenAnEntryIsComplete() {
    for (String open : List.of("(a", "(a \")", "\\* a", "(a \\\\ )")) {
      assertFalse(Reader.isComplete(open), open);
    }
    for (String closed : List.of("", "(a \"(\")", "a)", "(let)")) {
      assertTrue(Reader.isComplete(closed), closed);
    }
  }

  @Test
  void checkListsTheFunctions() {
    assertEquals(
        List.of("f : function of 1 argument", "g : function of 0 arguments"),
        new KlLanguage().check(Source.of("a.kl", "(defun f (X) X) (f 1) (defun g () 1)")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '(+ 1 '         | )      | 9000
          '(let X 1 '     | )      | 0
          '(if true '     | ' 1)'  | 0
          '(cond (true '  | ))     | 0
          '(or false '    | )      | 0
          '(do 1 '        | )      | 0
          '(trap-error '  | ' f)'  | 0
          '(lambda X '    | )      | <function>
          '(defun f () '  | )      | f
          """)
  void deepNestingWorksOnASmallStack(String before, String after, String expected)
      throws Exception {
    int levels = 9000 / after.replaceAll("[^)]", "").length();
    FutureTask<String> task =
        new FutureTask<>(() -> value(before.repeat(levels) + "0" + after.repeat(levels)));
    new Thread(null, task, "small", 256 << 10).start();
    assertEquals(expected, task.get());
  }

  @Test
  void nestingPastTheLimitIsRefused() {
    LimitExceededException error =
        assertThrows(LimitExceededException.class, () -> value("(".repeat(1_000_000)));
    assertEquals(Limit.NESTING, error.limit());
    assertEquals(10_001, error.span().column());
  }

  @Test
  void aLongCondIsNotNesting() {
    String clauses = "((= X 0) 0) ".repeat(12_000);
    assertEquals("end", value("(defun f (X) (cond " + clauses + "(true end))) (f 1)"));
  }
}
