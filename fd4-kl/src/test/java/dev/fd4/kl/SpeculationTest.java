package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.core.backend.Backend;
import dev.fd4.vm.AutoBackend;
import dev.fd4.vm.JvmBackend;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each program breaks an assumption of code that has been translated to JVM bytecode. */
class SpeculationTest {
  private static final List<Backend> BACKENDS =
      List.of(new JvmBackend(), new JvmBackend(1), new AutoBackend(3));

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '$',
      textBlock =
          """
          a product outgrows 64 bits $ (defun f (N) (if (= N 0) 1 (* N (f (- N 1))))) (f 25) $ 15511210043330985984000000
          a loop's variable outgrows them $ (defun f (N A) (if (= N 0) A (f (- N 1) (+ A A)))) (f 70 1) $ 1180591620717411303424
          an argument is a double $ (defun f (N) (+ N 1)) (f 1) (f 2) (f 3) (f 4) (f 5) (f 0.5) $ 1.5
          a callee's result is a double $ (defun h (N) (/ N 2)) (defun f (N) (if (= N 0) 0 (+ (f (- N 1)) (h (if (= N 9) 1 2))))) (f 9) $ 8.5
          a tail callee's result is a symbol $ (defun g (N) (if (< N 9) N none)) (defun f (N) (if (< N 0) 0 (g N))) (f 1) (f 2) (f 3) (f 4) (f 5) (f 9) $ none
          a captured value is a double $ (defun adder (N) (do (set x 0) (lambda X (+ X N)))) ((adder 1) 1) ((adder 0.5) 1) $ 1.5
          the least integer is a result $ (defun f (N) (if (= N 0) -9223372036854775808 (+ 0 (f (- N 1))))) (f 9) $ -9223372036854775808
          a function is redefined in its own loop $ (defun f (N) (do (if (= N 5) (defun f (N) new) 0) (f (- N 1)))) (f 20) $ new
          a function is redefined in its own recursion $ (defun f (N) (do (if (= N 5) (defun f (N) 100) 0) (+ 1 (f (- N 1))))) (f 20) $ 116
          a cycle of tail calls is redefined $ (defun a (N) (do (if (= N 5) (defun b (N) (cons new N)) 0) (b (- N 1)))) (defun b (N) (a N)) (a 20) $ [new | 4]
          an inlined function is redefined $ (defun g (X) (+ X 1)) (defun f (N A) (if (= N 0) A (do (if (= N 5) (defun g (X) (+ X 100)) 0) (f (- N 1) (g A))))) (f 20 0) $ 515
          its own argument redefines it $ (defun g (X) (+ X 1)) (defun f (N A) (if (= N 0) A (f (- N 1) (g (do (if (= N 5) (defun g (X) (+ X 100)) 0) A))))) (f 20 0) $ 416
          a callee is a partial primitive $ (defun f (G N A) (if (= N 0) A (f G (- N 1) (G A)))) (f (- 1) 9 5) $ -4
          a call leaves a primitive partial $ (defun f (G N A) (if (= N 0) A (f G (- N 1) ((do (set x 0) (G N)) A)))) (f - 9 0) $ 5
          a postponed function is made twice $ (defun f () (cons (lambda X (lambda Y (- X Y))) ())) (cons (= (f) (f)) ((hd (f)) 5 3)) $ [false | 2]
          a list is half built at an overflow $ (defun f (N A) (if (= N 0) () (cons N (f (- N 1) (* A A))))) (f 12 2) $ [12 11 10 9 8 7 6 5 4 3 2 1]
          a cycle of three with a handler $ (defun a (N) (if (= N 0) done (b N 1))) (defun b (N D) (trap-error (hd N) (lambda E (c (- N D))))) (defun c (N) (a N)) (a 3000) $ done
          a cycle's variable outgrows 64 bits $ (defun a (N X) (if (= N 0) X (b (- N 1) X))) (defun b (N X) (a N (+ X X))) (a 70 1) $ 1180591620717411303424
          """)
  void givesTheRightValueAllTheSame(String unusedTitle, String program, String expected) {
    for (Backend backend : BACKENDS) {
      try (KlEngine kl = Kl.builder().backend(backend).build()) {
        assertEquals(expected, kl.eval(program).toString());
      }
    }
  }

  /**
   * Each operation first meets doubles, and so is translated for them, and then meets all sorts.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(+ A B)",
        "(- A B)",
        "(* A B)",
        "(/ A B)",
        "(< A B)",
        "(>= A B)",
        "(= A B)",
        "(+ 2 A)",
        "(- A 2)",
        "(> 2 A)",
        "(<= A 9007199254740993)",
        "(* (+ A 0.5) (- B A))"
      })
  void codeForDoublesTakesAnyOperands(String operation) {
    List<String> operands =
        List.of(
            "1.5",
            "2.0",
            "0.0",
            "-0.0",
            "1e308",
            "-1e308",
            "5e-324",
            "9007199254740992.0",
            "2",
            "0",
            "-3",
            "2147483648",
            "9007199254740993",
            "9223372036854775807",
            "99999999999999999999",
            "a");
    String definition = "(defun f (A B) " + operation + ") " + "(f 1.5 2.5) ".repeat(20);
    for (Backend backend : BACKENDS) {
      try (KlEngine reference = Kl.builder().backend("reference").build();
          KlEngine kl = Kl.builder().backend(backend).build()) {
        assertEquals(reference.eval(definition).toString(), kl.eval(definition).toString());
        for (String a : operands) {
          for (String b : operands) {
            String call = "(trap-error (f " + a + " " + b + ") (lambda E (error-to-string E)))";
            assertEquals(reference.eval(call).toString(), kl.eval(call).toString(), call);
          }
        }
      }
    }
  }
}
