package dev.fd4.core.syntax;

import dev.fd4.core.Span;
import dev.fd4.core.runtime.Spelling;
import dev.fd4.core.syntax.Token.Kind;
import java.util.List;

/**
 * Looks behind a syntax error for a name that was meant to be a keyword. Such a name parses as a
 * variable, so the error shows only some tokens later.
 */
final class KeywordHints {
  /** How many characters before the error are searched. */
  private static final int REACH = 1000;

  private KeywordHints() {}

  /**
   * Returns "; did you mean …" or nothing.
   *
   * @param opening where the unfinished construct began, or {@link Span#NONE}
   * @param wanted the keyword that it lacks, if any
   */
  static String hint(Lexicon lexicon, Span error, Span opening, String wanted) {
    String text = error.source().text();
    int lineStart = text.lastIndexOf('\n', error.start() - 1) + 1;
    int from = opening.isKnown() ? Math.min(opening.start(), lineStart) : lineStart;
    Lexer lexer = new Lexer(error.source(), lexicon, Math.max(from, error.start() - REACH));
    for (Token token = lexer.next();
        token.kind() != Kind.END && token.span().start() <= error.start();
        token = lexer.next()) {
      if (token.kind() != Kind.NAME) {
        continue;
      }
      String meant = lexicon.foreign().get(token.text());
      if (meant == null && lexicon.keywords().contains(wanted)) {
        meant = Spelling.nearest(token.text(), List.of(wanted));
      }
      if (meant == null && token.span().start() == lineStart) {
        meant = Spelling.nearest(token.text(), lexicon.keywords());
      }
      if (meant != null) {
        return "; did you mean '" + meant + "' for '" + token.text() + "'?";
      }
    }
    return "";
  }
}
