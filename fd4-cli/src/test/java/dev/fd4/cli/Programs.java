package dev.fd4.cli;

/** Small programs that several tests use. */
final class Programs {
  static final String SUM =
      """
      let rec sum (n : Nat) : Nat = ifz n then 0 else n + sum (n - 1)
      let total = print "año " (sum 4)
      """;
  static final String LOOP = "let rec loop (n : Nat) : Nat = loop n\nlet x = loop 0\n";
  static final String CHATTER =
      "let rec loop (n : Nat) : Nat = loop (print \"\" n + 1)\nlet x = loop 0\n";
  static final String OVERFLOW = "let a = print \"a \" 1\nlet b = 9223372036854775807 + a\n";

  private Programs() {}
}
