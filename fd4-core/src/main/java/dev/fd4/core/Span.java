package dev.fd4.core;

/**
 * A stretch of a source, as offsets into its text. Lines and columns are worked out on demand.
 * Immutable and thread-safe.
 *
 * @param source the source
 * @param start the offset of the first character
 * @param end the offset after the last character
 */
public record Span(Source source, int start, int end) {
  /** The span of what has no source, such as generated code. */
  public static final Span NONE = new Span(Source.of("<unknown>", ""), 0, 0);

  /** Returns whether this is a real position rather than {@link #NONE}. */
  public boolean isKnown() {
    return !source.equals(NONE.source);
  }

  /** Returns the span from the start of this one to the end of {@code last}. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  /** Returns the line of the first character, counting from 1. */
  public int line() {
    return source.lineAt(start);
  }

  /** Returns the column of the first character, counting code points from 1. */
  public int column() {
    return source.text().codePointCount(lineStart(), start) + 1;
  }

  /**
   * Returns the first line of the span and, below it, a caret that marks the start. Tabs are
   * expanded, and a very long line is cut to the part around the caret.
   */
  public String excerpt() {
    return Excerpt.of(source.text(), start);
  }

  private int lineStart() {
    return source.text().lastIndexOf('\n', start - 1) + 1;
  }

  /** Returns {@code file:line:column}. */
  @Override
  public String toString() {
    return isKnown() ? source.name() + ":" + line() + ":" + column() : source.name();
  }
}
