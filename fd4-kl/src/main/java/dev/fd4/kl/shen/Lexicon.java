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

  static Object isSymbol(Run run, Object value) {
    if (!(value instanceof Symbol symbol) || symbol.name().isEmpty()) {
      return false;
    }
    String name = symbol.name();
    return (isAlpha(name.charAt(0)) && isAlphanumeric(run, name))
        || (name.length() == 1 && "{}:;,".contains(name));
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
