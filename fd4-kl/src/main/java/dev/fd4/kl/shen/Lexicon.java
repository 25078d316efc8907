package dev.fd4.kl.shen;

import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;

/** The kernel's classes of characters, and its tests for symbols and variables. */
final class Lexicon {
  private Lexicon() {}

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean isAlpha(int c) {
    return (c >= 'a' && c <= 'z') || isCapital(c) || "=-*/+_?$!@~.><&%'#`".indexOf(c) >= 0;
  }

  /**
   * As in other ports, punctuation that the reader takes apart may be in a symbol that {@code
   * intern} makes.
   */
  static Object isSymbol(Run run, Object value) {
    if (!(value instanceof Symbol symbol)
        || symbol.name().isEmpty()
        || isDigit(symbol.name().charAt(0))) {
      return false;
    }
    String name = symbol.name();
    run.steps(name.length() / 16);
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!isAlpha(c) && !isDigit(c) && "{}:;".indexOf(c) < 0 && !name.equals(",")) {
        return false;
      }
    }
    return true;
  }

  static Object isVariable(Run run, Object value) {
    return value instanceof Symbol symbol
        && !symbol.name().isEmpty()
        && isCapital(symbol.name().charAt(0))
        && isAlphanumeric(run, symbol.name());
  }

  private static boolean isCapital(int c) {
    return c >= 'A' && c <= 'Z';
  }

  private static boolean isAlphanumeric(Run run, String name) {
    run.steps(name.length() / 16);
    for (int i = 1; i < name.length(); i++) {
      if (!isDigit(name.charAt(i)) && !isAlpha(name.charAt(i))) {
        return false;
      }
    }
    return true;
  }
}
