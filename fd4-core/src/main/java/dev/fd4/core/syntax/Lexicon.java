package dev.fd4.core.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The words of a language.
 *
 * @param symbols its punctuation, each before any that is a prefix of it
 * @param foreign for a word that other languages use, what this one has in its place
 */
public record Lexicon(
    Set<String> keywords,
    List<String> symbols,
    Set<Feature> features,
    Map<String, String> foreign) {
  /** What only some languages have. */
  public enum Feature {
    /** From {@code #} to the end of the line. */
    LINE_COMMENTS,
    /** Between <code>{-</code> and <code>-}</code>, nested. */
    BLOCK_COMMENTS,
    /** Hexadecimal and octal numbers. */
    RADIXES,
    /** Strings, with Haskell's escapes. */
    STRINGS
  }
}
