package dev.fd4.kl.lang;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.values.Numbers;
import dev.fd4.kl.runtime.TextPrimitives;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells numbers from symbols. */
public final class Atoms {
  private Atoms() {}

  /** Returns the number that a token spells, or null if it spells none. */
  public static @Nullable Object number(String token, Span span) {
    boolean negative = token.startsWith("-");
    int first = skipSign(token, 0);
    int end = skipDigits(token, first);
    if (end == token.length() && end > first) {
      try {
        return Numbers.integer(negative, token.substring(first));
      } catch (LimitExceededException e) {
        throw e.at(span, List.of());
      }
    }
    if (token.startsWith(".", end) && skipDigits(token, end + 1) > end + 1) {
      end = skipDigits(token, end + 1);
    }
    if (end > first && (end == token.length() || isExponent(token, end))) {
      Meter.current().reserve(4L * token.length());
      double value = Double.parseDouble(token);
      if (Double.isInfinite(value)) {
        throw new SyntaxException("this number does not fit in a double", span);
      }
      return value;
    }

    return null;
  }

  /** Returns the value of a token that is neither a parenthesis nor a string. */
  static Object parse(String token, Span span) {
    Object number = number(token, span);
    if (number != null) {
      return number;
    }
    for (int i = 0; i < token.length(); i++) {
      char c = token.charAt(i);
      if (c < ' ' || (c >= 127 && isStray(c))) {
        String name = String.format("U+%04X %s", (int) c, Character.getName(c));
        Span at = new Span(span.source(), span.start() + i, span.start() + i + 1);
        throw new SyntaxException("unexpected character " + name + hint(c), at);
      }
    }
    return TextPrimitives.intern(token);
  }

  /** Whether a character is invisible, or is what a word processor makes of a quote or a minus. */
  private static boolean isStray(char c) {
    return Character.isISOControl(c) || c == '\u200b' || !hint(c).isEmpty();
  }

  private static String hint(char c) {
    if ((c >= '\u2010' && c <= '\u2015') || c == '\u2212') {
      return " (" + c + "); write - instead";
    }
    return c >= '\u2018' && c <= '\u201f' ? " (" + c + "); strings take straight quotes" : "";
  }

  private static boolean isExponent(String token, int at) {
    int digits = skipSign(token, at + 1);
    return Character.toLowerCase(token.charAt(at)) == 'e'
        && digits < token.length()
        && skipDigits(token, digits) == token.length();
  }

  private static int skipSign(String token, int at) {
    return token.startsWith("-", at) || token.startsWith("+", at) ? at + 1 : at;
  }

  private static int skipDigits(String token, int at) {
    while (at < token.length() && token.charAt(at) >= '0' && token.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
