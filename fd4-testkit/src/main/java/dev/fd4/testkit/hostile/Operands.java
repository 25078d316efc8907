package dev.fd4.testkit.hostile;

import java.util.List;

/** Values that are huge, deep, shared or cyclic, as KLambda makes them. */
final class Operands {
  /** The functions that the recipes use. */
  static final String HELPERS =
      """
      (defun double (S N) (if (= N 0) S (double (cn S S) (- N 1))))
      (defun times (N F X) (if (< N 1) X (times (- N 1) F (F X))))
      (defun spin (N) (if (= N 0) 0 (spin (- N 1))))
      (defun ring (N) (let V (absvector 2) (do (address-> V 0 (times N (lambda X (address-> (absvector 1) 0 X)) V)) V)))
      """;

  /** In each recipe, {@code BITS} is the logarithm of the size and {@code SIZE} the size. */
  private static final List<String> RECIPES =
      List.of(
          "(double \"a\" BITS)",
          "(double \"λ \" (- BITS 1))",
          "(double \"7\" (- BITS 2))",
          "(double \"~A\" (- BITS 1))",
          "(intern (double \"s\" BITS))",
          "(times (/ SIZE 4) (cons 55) ())",
          "(times (/ SIZE 16) (lambda L [[L | 1000] | L]) ())",
          "(times (/ SIZE 8) (cons 40) 0)",
          "(times (/ SIZE 8) (lambda X [X]) 1)",
          "(times 60 (lambda X [X X]) 1)",
          "(times 60 (lambda X [do X X]) 1)",
          "(times 9000 (lambda X [freeze X]) 1)",
          "(let S (double \"b\" (- BITS 2)) (times 4000 (cons S) ()))",
          "(absvector SIZE)",
          "(ring (/ SIZE 16))",
          "(times 60 (lambda X (address-> (address-> (absvector 2) 0 X) 1 X)) 1)",
          "(times (- BITS 1) (lambda N (* N N)) 3)",
          "(times 10 (lambda N (* N (* N 7))) 1.5e-300)",
          "(trap-error (simple-error (double \"e\" BITS)) (lambda E E))",
          "(times (/ SIZE 16) (lambda F (lambda X (F X))) (lambda X X))",
          "(lambda X (lambda Y true))",
          "1",
          "0",
          "(* SIZE 16)",
          "9223372036854775807",
          "\"a\"",
          "a",
          "()",
          "(value *stoutput*)");

  private Operands() {}

  /** Returns an expression for each kind of value, of about 2 to the {@code bits} elements. */
  static List<String> ofSize(int bits) {
    return RECIPES.stream()
        .map(recipe -> recipe.replace("BITS", "" + bits).replace("SIZE", "" + (1 << bits)))
        .toList();
  }
}
