package dev.fd4.kl.shen;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.runtime.Meter;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where the top-level forms of a Shen source lie, which the kernel's reader does not tell.
 */
final class Outline {
  /** One form. That of a package is not listed, but those inside it are. */
  record Item(Span span, String opening) {
    /**
     * Returns whether this may be the definition of a function, which a package may have renamed.
     */
    boolean defines(String function) {
      String[] words = opening.split("\\s+", 3);
      return words.length > 1
          && words[0].startsWith("(def")
          && ("." + function).endsWith("." + words[1]);
    }
  }

  private static final int OPENING = 120;

  private final Source source;
  private final String text;
  private final Meter meter = Meter.current();
  private int at;

  /** The first character outside strings and comments that Shen cannot read, or -1. */
  private int stray = -1;

  private Outline(Source source, int at) {
    this.source = source;
    this.text = source.text();
    this.at = at;
  }

  /** Lists the forms. Their spans are empty, which says that only the start is known. */
  static List<Item> of(Source source) {
    Outline outline = new Outline(source, 0);
    outline.at = source.text().startsWith("#!") ? outline.after("\n", 0) : 0;
    return outline.items();
  }

  /**
   * Returns the offset of the first character beyond ASCII in the code of the form at {@code
   * start}, or -1.
   */
  static int strayIn(Source source, int start) {
    Outline outline = new Outline(source, start);
    outline.skipForm();
    return outline.stray;
  }

  private List<Item> items() {
    List<Item> items = new ArrayList<>();
    while (skipBlanks()) {
      if (text.charAt(at) == ')') {
        at++; // It ends a package.
      } else if (text.startsWith("(package", at)
          && at + 8 < text.length()
          && text.charAt(at + 8) <= ' ') {
        at++;
        for (int header = 0; header < 3 && skipBlanks(); header++) {
          skipForm();
        }
      } else {
        items.add(
            new Item(
                new Span(source, at, at),
                text.substring(at, Math.min(text.length(), at + OPENING))));
        skipForm();
      }
    }
    return items;
  }

  private void skipForm() {
    int depth = 0;
    do {
      char c = text.charAt(at);
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      if (c == '"') {
        at = after("\"", at + 1);
      } else {
        stray = stray < 0 && c > '~' ? at : stray;
        at++;
        while (isNamePart(c) && at < text.length() && isNamePart(text.charAt(at))) {
          at++;
        }
      }
    } while (depth > 0 && skipBlanks());
  }

  private static boolean isNamePart(char c) {
    return Lexicon.isAlpha(c) || Lexicon.isDigit(c);
  }

  /** Returns whether anything is left. */
  private boolean skipBlanks() {
    for (int comments = 0; at < text.length(); ) {
      meter.tick();
      if (text.startsWith("\\\\", at)) {
        at = after("\n", at);
      } else if (text.startsWith("\\*", at) || (comments > 0 && text.startsWith("*\\", at))) {
        comments += text.charAt(at) == '*' ? -1 : 1;
        at += 2;
      } else if (comments > 0 || text.charAt(at) <= ' ') {
        at++;
      } else {
        return true;
      }
    }
    return false;
  }

  private int after(String closer, int from) {
    int found = text.indexOf(closer, from);
    return found < 0 ? text.length() : found + 1;
  }
}
