package dev.fd4.core.syntax;

import dev.fd4.core.Span;

/**
 * A word of a source.
 *
 * @param text a name, keyword or symbol as written; a number in decimal; a string's contents; or
 *     for an error, what is wrong
 */
public record Token(Kind kind, String text, Span span) {
  /** The sorts of token. */
  public enum Kind {
    NAME,
    NUMBER,
    STRING,
    /** A keyword or a symbol. */
    RESERVED,
    /** Text that is no token. The parser reports it when it gets there. */
    ERROR,
    END
  }

  /** Returns whether this is the given keyword or symbol. */
  public boolean is(String reserved) {
    return kind == Kind.RESERVED && text.equals(reserved);
  }

  /** Returns what an error message calls this token. */
  String description() {
    return switch (kind) {
      case END -> "end of input";
      case STRING -> "a string";
      default -> "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    };
  }
}
