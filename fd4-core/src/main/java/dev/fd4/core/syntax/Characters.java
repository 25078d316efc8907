package dev.fd4.core.syntax;

import java.util.Locale;

/** Classifies the characters of a source, and names those that do not belong in one. */
public final class Characters {
  private Characters() {}

  /** Returns whether {@code c} is white space, the no-break kinds included. */
  public static boolean isBlank(int c) {
    return c == ' ' || Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF;
  }

  /** Returns whether {@code c} may follow the first letter of a name, though it is no letter. */
  static boolean continuesName(int c) {
    int kind = Character.getType(c);
    return c == '\''
        || kind == Character.DECIMAL_DIGIT_NUMBER
        || kind == Character.NON_SPACING_MARK
        || kind == Character.COMBINING_SPACING_MARK;
  }

  /** Returns the value of the ASCII digit at {@code offset}, or -1 if there is none. */
  static int digit(String text, int offset, int radix) {
    return offset < text.length() && text.charAt(offset) < 128
        ? Character.digit(text.charAt(offset), radix)
        : -1;
  }

  /** Returns the radix that a letter announces, or 10 if it announces none. */
  static int radix(char mark) {
    return switch (mark) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      default -> 10;
    };
  }

  /** Returns the message for a character that starts no token. */
  public static String unexpected(int c) {
    return "unexpected character " + describe(c) + advice(c);
  }

  static String describe(int c) {
    if (c > ' ' && c < 127) {
      return "'" + (char) c + "'";
    }
    String name = Character.getName(c);
    String code = String.format(Locale.ROOT, "U+%04X", c);
    String title = name == null ? code : code + ", " + name.toLowerCase(Locale.ROOT);
    return isVisible(c) ? "'" + Character.toString(c) + "' (" + title + ")" : title;
  }

  /** Returns whether {@code c} leaves a mark of its own when it is printed. */
  static boolean isVisible(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.UNASSIGNED,
          Character.PRIVATE_USE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }

  private static String advice(int c) {
    return switch (c) {
      case '“', '”', '„', '«', '»' -> "; replace this curly quote with a straight one, \"";
      case '‘', '’', '′' -> "; replace this curly quote with a straight one, '";
      case '‐', '‑', '‒', '–', '—', '―', '−' -> "; replace this dash with a plain minus sign, -";
      case '\u00a0', '\u202f' -> "; replace it with a plain space";
      case '→' -> "; write ->";
      case 0 -> "; this is a binary file, or UTF-16 without a byte-order mark";
      default -> "";
    };
  }
}
