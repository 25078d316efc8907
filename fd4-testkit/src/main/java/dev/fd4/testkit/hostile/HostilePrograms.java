package dev.fd4.testkit.hostile;

import dev.fd4.kl.Kl;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Generates KLambda and FD4 programs that try to take more time or memory than they are charged
 * for.
 */
final class HostilePrograms {
  private static final List<String> FUNCTIONS =
      List.copyOf(Kl.builder().library().allowData().build().functionNames());

  private final SplittableRandom random;

  HostilePrograms(long seed) {
    random = new SplittableRandom(seed);
  }

  private int size(int mostBits) {
    return 1 << random.nextInt(1, mostBits + 1);
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String repeat(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(" "));
  }

  String klambda() {
    if (random.nextInt(8) == 0) {
      return largeKlambda();
    }
    List<String> operands = Operands.ofSize(random.nextInt(6, 21));
    String a = operands.get(random.nextInt(operands.size()));
    String b = operands.get(random.nextInt(operands.size()));
    String use =
        "(trap-error " + use() + " (lambda E " + oneOf("E", "0", "(error-to-string E)") + "))";
    String loop =
        oneOf(
                "(do USE (go A B (+ N 1) K))",
                "(go A B (+ N 1) [USE | K])",
                "(go USE B (+ N 1) K)",
                "(cons USE (go A B (+ N 1) K))",
                "(if (> N 50000) () (let R (go A B (+ N 1) K) [" + "R ".repeat(size(8)) + "USE]))",
                "(do (set (intern (cn \"g\" (str N))) USE) (go A B (+ N 1) K))",
                "(do (eval-kl [defun (intern (cn \"f\" (str N))) [X] [cons X N]]) (go USE B (+ N 1) K))",
                "(trap-error (go A B (+ N 1) K) (lambda E USE))",
                "(do (spin " + size(8) + ") (go A B (+ N 1) (freeze [K USE])))",
                "(go A B (+ N 1) " + "(cons N ".repeat(size(10)).replaceFirst("N ", "USE ") + "K",
                "USE")
            .replace("USE", use);
    long open =
        loop.chars().filter(c -> c == '(').count() - loop.chars().filter(c -> c == ')').count();
    return Operands.HELPERS
        + "(defun go (A B N K) "
        + loop
        + ")".repeat((int) open)
        + ")\n(let A "
        + a
        + " (let B "
        + b
        + " (do (spin "
        + size(17)
        + ") (go A B 0 ()))))";
  }

  private String use() {
    String function = FUNCTIONS.get(random.nextInt(FUNCTIONS.size()));
    return oneOf(
        "(" + function + " A)",
        "(" + function + " A B)",
        "(" + function + " A A)",
        "(" + function + " N B A)",
        "(" + oneOf("str", "value", "eval-kl", "simple-error", "intern", "A", "hd") + " A)",
        "(" + oneOf("=", "*", "/", "cn", "+") + " A " + oneOf("A", "B") + ")");
  }

  /** A program that is itself the attack, on the reader and the compilers. */
  private String largeKlambda() {
    int n = size(17);
    int deep = Math.min(n, 4096);
    return switch (random.nextInt(7)) {
      case 0 -> "(defun f () 1) " + "(f)".repeat(n);
      case 1 ->
          "(defun f ("
              + repeat(deep, i -> "A" + i)
              + ") "
              + "(freeze ".repeat(deep)
              + "["
              + repeat(deep, i -> "A" + i)
              + "]"
              + ")".repeat(deep)
              + ") (f "
              + "1 ".repeat(deep)
              + ")";
      case 2 ->
          "["
              + repeat(
                  n / 2, i -> Integer.toBinaryString(i + n).replace("0", "Aa").replace("1", "BB"))
              + "]";
      case 3 -> oneOf("", "0.", "1e") + "7".repeat(8 * n);
      case 4 ->
          "(defun f (X) (cond "
              + repeat(n / 2, i -> "((= X " + i + ") [X X])")
              + " (true (f X)))) (f -1)";
      case 5 -> "(defun g (" + repeat(n / 2, i -> "A" + i) + ") 1) (defun f (G) (f (G 1))) (f (g))";
      default ->
          "(defun f (X) (do "
              + "(cons X X) (set k [X (value k)]) ".repeat(n / 2)
              + "(f X))) (set k 0) (f 1000)";
    };
  }

  String fd4() {
    int n = size(15);
    int deep = Math.min(n, 2048);
    int levels = random.nextInt(4, 24);
    String synonyms =
        "type T0 = Nat type U0 = Nat "
            + repeat(
                levels,
                i -> "type T%d = T%d -> T%2$d type U%1$d = U%2$d -> U%2$d".formatted(i + 1, i));
    return switch (random.nextInt(10)) {
      case 0 ->
          synonyms + " " + repeat(n / 8, i -> "let f (x : T%d) : U%1$d = x".formatted(levels));
      case 1 ->
          "type "
              + "N".repeat(n)
              + " = Nat let a0 (x : "
              + "N".repeat(n)
              + ") = x "
              + repeat(levels, i -> "let a%d f = f a%d a%2$d".formatted(i + 1, i));
      case 2 ->
          "fun "
              + repeat(deep, i -> "x" + i)
              + " -> "
              + repeat(deep, i -> "let k = print 1 in fun y" + i + " ->")
              + " 0 "
              + repeat(deep, i -> "+ x" + i);
      case 3 ->
          "let x0 = 1 " + repeat(n, i -> "let x%d = print (x%d + x%d)".formatted(i + 1, i, i / 2));
      case 4 -> "let rec f n k = f (n + 1) (fun x -> k (x + n)) in f 0 (fun x -> x)";
      case 5 -> "let rec f n = " + "n + ".repeat(deep) + "f n in f 1";
      case 6 -> "let rec f n = f (print \"" + oneOf("x", "λ").repeat(4 * n) + "\" n) in f 1";
      case 7 ->
          "let t0 f x = f (f x) + 0 "
              + repeat(60, i -> "let t%d f = t%d (t%2$d f)".formatted(i + 1, i))
              + " let r = t60 (fun x -> x) 0";
      case 8 ->
          "let rec up n = ifz n then fun x -> x else let k = up (n - 1) in "
              + "let k = (let j = k in fun x -> j (j x)) in ".repeat(size(6))
              + "k in up "
              + 32L * n;
      default ->
          repeat(n, i -> "let v" + i + " = 1")
              + " "
              + repeat(12, i -> "let z = " + "w".repeat(size(6)) + i);
    };
  }
}
