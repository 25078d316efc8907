package dev.fd4.testkit;

import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.term.Term;

/**
 * All that can be seen of one run. Immutable and thread-safe.
 *
 * @param kind how it ended
 * @param text the value, in one notation for all languages, or the message
 * @param span where an {@link Kind#ERROR} arose; {@link Span#NONE} for the other kinds
 * @param output what it printed before it ended
 */
public record Outcome(Kind kind, String text, Span span, String output) {
  /** The ways in which a run ends. Thread-safe. */
  public enum Kind {
    /** It gave a value. */
    VALUE,
    /** It failed with an error of the program's. */
    ERROR,
    /** It passed a limit. */
    LIMIT,
    /** The back end threw a Java exception, which is always its fault. */
    CRASH
  }

  /** Compiles and runs a closed term of {@code language} in fresh globals. */
  public static Outcome of(Backend backend, Language language, Term term, Limits limits) {
    return Observation.of(backend, language, term, limits).outcome();
  }

  /** Describes the outcome on one line, unless its text has several. */
  @Override
  public String toString() {
    String ending =
        switch (kind) {
          case VALUE -> "value " + text;
          case ERROR -> "error \"" + text + "\"" + (span.isKnown() ? " at " + range() : "");
          case LIMIT -> text;
          case CRASH -> "crash " + text;
        };
    return output.isEmpty() ? ending : ending + ", output \"" + output.replace("\n", "\\n") + "\"";
  }

  private String range() {
    return span.line() + ":" + span.column() + " (length " + (span.end() - span.start()) + ")";
  }
}
