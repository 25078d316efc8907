package dev.fd4.core.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The words of a language.
 *
 * @param symbols its punctuation, each before any that is a prefix of it
 * @param foreign for a word that other languages use, what this one has in its place
 * @param advice what to say of text that a beginner may write, where it causes an error
 */
public record Lexicon(
    Set<String> keywords,
    List<String> symbols,
    Set<Feature> features,
    Map<String, String> foreign,
    Map<String, String> advice) {
  /** What only some languages have. */
  public enum Feature {
    /** From {@code #} to the end of the line. */
    LINE_COMMENTS,
    /** Between <code>{-</code> and <code>-}</code>, nested. */
    BLOCK_COMMENTS,
    /** Hexadecimal and octal numbers. */
    RADIXES,

    /** λ starts a function where binders and a dot follow it, and is otherwise a letter. */
    LAMBDAS,
    /** Strings, with Haskell's escapes. */
    STRINGS
  }
}
