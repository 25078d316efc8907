package dev.fd4.core.typed;

import dev.fd4.core.Span;
import dev.fd4.core.TypeException;
import dev.fd4.core.syntax.Phrase;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Explains the type error that comes of an expression on a line of its own after a declaration. The
 * grammar ignores layout, so it takes that line for further arguments.
 */
final class StrayExpression {
  private static final Pattern CONTINUES = Pattern.compile("(in|then|else)\\b|[\\s#{+)\\-]");
  private static final Pattern OPEN = Pattern.compile("(\\b(in|then|else|ifz)|[=>+(.\\-])$");

  private StrayExpression() {}

  /**
   * Returns a better error if the declaration that has this one holds such a line, or else this
   * one.
   */
  static TypeException explain(List<Phrase> program, TypeException error) {
    for (Phrase phrase : program) {
      Span span = phrase.span();
      if (phrase instanceof Phrase.Binding
          && span.start() <= error.span().start()
          && error.span().start() < span.end()
          && span.column() == 1) {
        int stray = find(span);
        return stray < 0
            ? error
            : new TypeException(
                "an expression at the top of a program needs 'let name =' before it; as it stands, it continues the declaration above",
                new Span(span.source(), stray, span.end()));
      }
    }
    return error;
  }

  private static int find(Span declaration) {
    String text = declaration.source().text();
    String previous = "=";
    for (int start = declaration.start(); start < declaration.end(); ) {
      int newline = text.indexOf('\n', start);
      int end = newline < 0 ? text.length() : newline;
      String line = text.substring(start, end);
      if (!line.isBlank()
          && !CONTINUES.matcher(line).lookingAt()
          && !OPEN.matcher(previous).find()) {
        return start;
      }
      String code = line.replaceFirst("#.*", "").strip();
      previous = code.isEmpty() ? previous : code.substring(Math.max(0, code.length() - 8));
      start = end + 1;
    }
    return -1;
  }
}
