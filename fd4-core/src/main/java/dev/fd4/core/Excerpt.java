package dev.fd4.core;

/** Draws a line of source with a caret under one character, so that they align on a terminal. */
final class Excerpt {
  /** The code points shown on either side of the caret before a line is cut. */
  private static final int REACH = 100;

  private static final int TAB_STOP = 8;
  private static final String CUT = "...";

  /** The first and last code points of the blocks whose characters take two cells. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F,
    0xFF00, 0xFF60, 0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F900, 0x1FAFF, 0x20000,
    0x3FFFD
  };

  private final StringBuilder line = new StringBuilder();
  private int cells;

  private Excerpt() {}

  static String of(String text, int offset) {
    int from = offset;
    for (int n = 0; n < REACH && from > 0 && text.charAt(from - 1) != '\n'; n++) {
      from = text.offsetByCodePoints(from, -1);
    }
    int to = offset;
    for (int n = 0; n < REACH && to < text.length() && text.charAt(to) != '\n'; n++) {
      to = text.offsetByCodePoints(to, 1);
    }
    Excerpt excerpt = new Excerpt();
    if (from > 0 && text.charAt(from - 1) != '\n') {
      excerpt.draw(CUT);
    }
    excerpt.draw(text.substring(from, offset));
    int caret = excerpt.cells;
    excerpt.draw(text.substring(offset, to));
    if (to < text.length() && text.charAt(to) != '\n') {
      excerpt.draw(CUT);
    }
    return excerpt.line + "\n" + " ".repeat(caret) + "^";
  }

  private void draw(String text) {
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      if (c == '\t') {
        int spaces = TAB_STOP - cells % TAB_STOP;
        line.append(" ".repeat(spaces));
        cells += spaces;
      } else {
        // A control character would be obeyed by the terminal rather than shown.
        line.appendCodePoint(Character.isISOControl(c) ? 0xFFFD : c);
        cells += width(c);
      }
    }
  }

  private static int width(int c) {
    int kind = Character.getType(c);
    if (kind == Character.NON_SPACING_MARK
        || kind == Character.ENCLOSING_MARK
        || kind == Character.FORMAT) {
      return 0;
    }
    for (int i = 0; i < WIDE.length; i += 2) {
      if (WIDE[i] <= c && c <= WIDE[i + 1]) {
        return 2;
      }
    }
    return 1;
  }
}
