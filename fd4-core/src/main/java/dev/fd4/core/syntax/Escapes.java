package dev.fd4.core.syntax;

import java.util.List;

/** Haskell's string escapes, both ways. */
public final class Escapes {
  private static final String LETTERS = "abfnrtv\\\"'";
  private static final String MEANINGS = "\007\b\f\n\r\t\013\\\"'";

  /** The ASCII names of the codes 0 to 32. SOH comes before its prefix SO. */
  private static final List<String> NAMES =
      List.of(
          "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF",
          "CR", "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM",
          "SUB", "ESC", "FS", "GS", "RS", "US", "SP");

  private Escapes() {}

  /**
   * Appends the meaning of the escape whose backslash comes just before {@code start}.
   *
   * @return the offset after the escape, or -1 if it is invalid
   */
  static int read(String text, int start, StringBuilder out) {
    if (start == text.length()) {
      return -1;
    }
    char c = text.charAt(start);
    if (LETTERS.indexOf(c) >= 0) {
      out.append(MEANINGS.charAt(LETTERS.indexOf(c)));
      return start + 1;
    }
    if (c == '&') {
      return start + 1;
    }
    if (Characters.isBlank(c)) {
      return gap(text, start);
    }
    if (c == '^' && start + 1 < text.length()) {
      int code = text.charAt(start + 1) - '@';
      out.append((char) code);
      return code >= 0 && code < ' ' ? start + 2 : -1;
    }
    if (text.startsWith("DEL", start)) {
      out.append('\177');
      return start + 3;
    }
    for (int code = 0; code < NAMES.size(); code++) {
      if (text.startsWith(NAMES.get(code), start)) {
        out.append((char) code);
        return start + NAMES.get(code).length();
      }
    }
    int radix = Characters.radix(c);
    return codePoint(text, radix == 10 ? start : start + 1, radix, out);
  }

  /** White space between two backslashes means nothing, and lets a string span lines. */
  private static int gap(String text, int start) {
    int end = start;
    while (end < text.length() && Characters.isBlank(text.charAt(end))) {
      end++;
    }
    return text.startsWith("\\", end) ? end + 1 : -1;
  }

  private static int codePoint(String text, int start, int radix, StringBuilder out) {
    int code = 0;
    int end = start;
    for (int digit; (digit = Characters.digit(text, end, radix)) >= 0; end++) {
      code = code * radix + digit;
      if (code > Character.MAX_CODE_POINT) {
        return -1;
      }
    }
    if (end == start || Character.getType(code) == Character.SURROGATE) {
      return -1;
    }
    out.appendCodePoint(code);
    return end;
  }

  /** Returns the string literal that means {@code contents}. */
  public static String quote(String contents) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < contents.length(); ) {
      int c = contents.codePointAt(i);
      i += Character.charCount(c);
      if (c != '\'' && MEANINGS.indexOf(c) >= 0) {
        literal.append('\\').append(LETTERS.charAt(MEANINGS.indexOf(c)));
      } else if (Characters.isVisible(c) || Character.getType(c) == Character.SURROGATE) {
        // Half a surrogate pair has no escape, so it can only stand for itself.
        literal.appendCodePoint(c);
      } else {
        literal.append('\\').append(c).append(Characters.digit(contents, i, 10) < 0 ? "" : "\\&");
      }
    }
    return literal.append('"').toString();
  }
}
