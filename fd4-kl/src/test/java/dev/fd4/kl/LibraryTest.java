package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.SyntaxException;
import dev.fd4.kl.library.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryTest {
  private static final String CASES =
      """
      (not true) ; false
      [(boolean? false) (symbol? a) (symbol? "a") (integer? 2.0) (integer? 2.5)] ; [true true false true false]
      [(div 7 2) (div -7 2) (quotient -7 2) (mod -7 2) (remainder -7 2) (mod 7.5 2)] ; [3 -4 -3 1 -1 1.5]
      [(div -9223372036854775808 -1) (div -100000000000000000001 10) (mod -100000000000000000001 10)] ; [9223372036854775808 -10000000000000000001 9]
      (mod 1 0) ; division by zero
      [(even? 4) (odd? -3) (abs -2) (min 1 2.5) (max "a" "b") (compare b a)] ; [true true 2 1 "b" 1]
      [(floor -1.5) (ceiling 1.2) (round 2.5) (round -2.5) (round-to 2 1.005)] ; [-2 2 3 -3 1.01]
      [(+ (decimal "0.10") 0.2) (round-to 1 (decimal "2.25")) (decimal 3)] ; [0.30 2.3 3]
      (decimal "ten") ; expected the text of a decimal, found "ten"
      [(sqrt 16) (power 2 70) (power 2 -1) (power 4 0.5)] ; [4.0 1180591620717411303424 0.5 2.0]
      (sqrt -1) ; the result is not a real number
      [(sum [1 2 3]) (product []) (list) (list 1 (+ 1 1) 3) (map list [1 2])] ; [6 1 [] [1 2 3] [[1] [2]]]
      [(empty? ()) (length [a b]) (length "año") (head [1]) (tail [1]) (last [1 2]) (nth 2 [a b])] ; [true 2 3 1 [] 2 b]
      (nth 0 [a]) ; `[a] has no element 0; the first is 1`
      (length [1 | 2]) ; expected a list, found [1 | 2]
      [(reverse [1 2]) (append [1] [2]) (take 2 [1 2 3]) (drop 5 [1]) (range 1 3) (zip [a b] [1])] ; [[2 1] [1 2] [1 2] [] [1 2 3] [[a | 1]]]
      [(element? 2.0 [1 2]) (assoc b [[a 1] [b 2]]) (assoc c []) (remove 1 [1 2 1])] ; [true [b 2] [] [2]]
      [(remove-duplicates [1 a 1.0 a]) (union [1 2] [2 3]) (intersection [1 2] [2]) (difference [1 2] [2])] ; [[1 a] [1 2 3] [2] [1]]
      [(map (* 2) [1 2]) (mapcan (lambda X [X X]) [1 2]) (filter even? [1 2]) (remove-if even? [1 2])] ; [[2 4] [1 1 2 2] [2] [1]]
      [(foldl - 10 [1 2]) (foldr cons () [1 2]) (count-if odd? [1 3]) (for-each abs [1]) (thaw (freeze 1))] ; [7 [1 2] 2 true 1]
      [(some? odd? [2 1]) (every? odd? [2 1]) (find even? [1 4 6])] ; [true false 4]
      (find even? [1]) ; find has found no element
      (map abs 5) ; expected a list, found 5
      [(sort > [2 3 1]) (sort < ()) (sort-by length ["bb" "c" "aa"])] ; [[3 2 1] [] ["c" "bb" "aa"]]
      (last (sort < (map (- 0) (range 1 20000)))) ; -1
      [(string.length "año") (substring 1 3 "abcd") (string.index "c" "abc") (string.index "x" "")] ; [3 "bc" 2 -1]
      (substring 2 9 "abc") ; a string of length 3 has no part from 2 to 9
      [(string.infix? "b" "abc") (string.prefix? "ab" "abc") (string.suffix? "abcd" "bcd")] ; [true true false]
      [(split "," "a,,b") (join "-" ["a" 1 b]) (replace "a" "oo" "banana") (trim " a b ")] ; [["a" "" "b"] "a-1-b" "boonoonoo" "a b"]
      [(uppercase "añb") (lowercase "AB") (string->list "ab") (concat a b)] ; ["AÑB" "ab" ["a" "b"] ab]
      [(string->number " -12 ") (string->number "1.5e1") (number->string 0.5)] ; [-12 15.0 "0.5"]
      (string->number "") ; expected the text of a number, found ""
      (let D (dict 0) [(dict-> D a 1) (dict-> D a 2) (<-dict D a) (<-dict-or D b 0) (dict-has? D b) (dict? D) (dict->list D)]) ; [1 2 2 0 false true [[a | 2]]]
      (let D (dict 0) (do (for-each (lambda N (dict-> D [N] N)) (range 1 99)) (dict-rm D [1.0]) [(dict-count D) (sum (dict-values D)) (length (dict-keys D))])) ; [98 4949 98]
      (<-dict (dict 0) a) ; the dictionary has no key a
      (make-string "~A and ~S~~A" "a" "b" 3) ; "a and "b"~3"
      (make-string "~A") ; the template "~A" needs more arguments
      (error "no ~A" 5) ; no 5
      (defun reverse (L) mine) (defun not (X) mine) [(reverse 1) (map abs [-1 2]) (remove-if odd? [1 2])] ; [mine [1 2] [2]]
      (set early (length [1])) (defun length (L) mine) (value early) ; mine
      (defun list (A B) mine) (list 1 2) ; mine
      (let X 1 [[] [X | 2] [X|[2]] [X X X X X X X X X] a[0] (= | |)]) ; [[] [1 | 2] [1 2] [1 1 1 1 1 1 1 1 1] a [0] true]
      """;

  @ParameterizedTest
  @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = CASES)
  void gives(String program, String expected) {
    for (String backend : List.of("reference", "cek", "macchina", "jvm")) {
      try (KlEngine kl = Kl.builder().library().backend(backend).build()) {
        assertEquals(expected, kl.eval(program).toString(), backend);
      } catch (EvaluationException e) {
        assertEquals(expected, e.reason(), backend);
      }
    }
  }

  @Test
  void prints() {
    StringBuilder output = new StringBuilder();
    Kl.builder()
        .library()
        .output(output)
        .compile("(print [\"a\"]) (nl 2) (output \"~A~%\" 1) (pr \"x\" (value *stoutput*))");
    assertEquals("[\"a\"]\n\n1\nx", output.toString());
  }

  @Test
  void isAbsentUnlessAskedFor() {
    try (KlEngine kl = Kl.engine()) {
      assertEquals(
          "undefined function list",
          assertThrows(EvaluationException.class, () -> kl.eval("(list 1)")).reason());
      assertEquals("a[0]", kl.eval("a[0]").asString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1 2", "(+ 1 2])", "[1 2)", "]", "[| 1]", "[1 | 2 3]", "[1 |]"})
  void aMalformedListIsASyntaxError(String text) {
    assertThrows(SyntaxException.class, () -> Kl.builder().compile(text));
    assertEquals(text.equals("[1 2"), !Kl.isComplete(text));
  }

  @Test
  void theManualListsEveryFunction() throws IOException {
    String page = Files.readString(Path.of("docs/library.md"));
    assertEquals(
        List.of(),
        Library.names().stream().filter(name -> !page.contains("(" + name + " ")).toList());
  }

  @Test
  void aCallOnConstantsIsNotMadeWhileCompiling() {
    try (KlEngine kl =
        Kl.builder().library().limits(Limits.defaults().withMaxSteps(100_000)).build()) {
      kl.eval("(defun f (X) (if X (range 1 2000000000) (power 7 2000000000)))");
      assertThrows(LimitExceededException.class, () -> kl.call("f", true));
    }
  }
}
