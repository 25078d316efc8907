package dev.fd4.core.syntax;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.syntax.Lexicon.Feature;
import dev.fd4.core.syntax.Token.Kind;
import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a source into tokens, one at a time. It never throws: bad text is an error token. */
public final class Lexer {
  /** What a typeset page has in the place of a symbol. */
  private static final Map<Integer, String> TYPESET =
      Map.of(
          (int) '→', "->", (int) '−', "-", (int) '–', "-", (int) '∗', "*", (int) '×', "*",
          (int) '∼', "~", (int) '…', "...");

  private static final Pattern BINDERS = Pattern.compile("λ(?:[\\p{L}\\p{N}\\s_':()→]|->)++\\.");

  static final String UNCLOSED_COMMENT =
      "this comment is never closed: expected '-}', found end of input";

  private final Source source;
  private final String text;
  private final Lexicon lexicon;

  /** Whether λ is a symbol, and so no letter. */
  private final boolean reservesLambda;

  private final Meter meter = Meter.current();
  private int position;

  public Lexer(Source source, Lexicon lexicon, int start) {
    this.position =
        start == 0 && source.text().startsWith("#!") ? (source.text() + "\n").indexOf('\n') : start;
    this.source = source;
    this.text = source.text();
    this.lexicon = lexicon;
    this.reservesLambda = lexicon.symbols().contains("λ");
  }

  public Token next() {
    meter.tick();
    int previousEnd = position;
    Token unclosedComment = skipBlanks();
    if (unclosedComment != null) {
      return unclosedComment;
    }
    if (position == text.length()) {
      // Placed after the last token, so that a message shows the line that was left unfinished.
      return new Token(Kind.END, "", new Span(source, previousEnd, previousEnd));
    }
    int start = position;
    int c = text.codePointAt(start);
    if (c == 'λ'
        && has(Feature.LAMBDAS)
        && BINDERS.matcher(text).region(start, Math.min(text.length(), start + 500)).lookingAt()) {
      position++;
      return token(Kind.RESERVED, "fun", start);
    }
    String plain = TYPESET.get(c);
    if (plain != null && lexicon.symbols().contains(plain)) {
      position++;
      return token(Kind.RESERVED, plain, start);
    }
    if (isLetter(c)) {
      return word(start);
    }
    if (digit(start, 10) >= 0) {
      return number(start);
    }
    if ((c == '"' || c == '“' || c == '”') && has(Feature.STRINGS)) {
      return string(start);
    }
    for (String symbol : lexicon.symbols()) {
      if (symbol.charAt(0) == c && text.startsWith(symbol, start)) {
        position += symbol.length();
        return token(Kind.RESERVED, symbol, start);
      }
    }
    position += Character.charCount(c);
    return token(Kind.ERROR, Characters.unexpected(c), start);
  }

  /** Skips white space and comments, and returns an error token if a comment never ends. */
  private @Nullable Token skipBlanks() {
    while (more()) {
      char c = text.charAt(position);
      if (Characters.isBlank(c)) {
        position++;
      } else if (c == '#' && has(Feature.LINE_COMMENTS)) {
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
      } else if (c == '{' && text.startsWith("{-", position) && has(Feature.BLOCK_COMMENTS)) {
        int start = position;
        if (!skipBlockComment()) {
          return token(Kind.ERROR, UNCLOSED_COMMENT, start);
        }
      } else {
        break;
      }
    }
    return null;
  }

  private boolean skipBlockComment() {
    int depth = 0;
    while (more()) {
      int change = text.startsWith("{-", position) ? 1 : text.startsWith("-}", position) ? -1 : 0;
      position += change == 0 ? 1 : 2;
      depth += change;
      if (depth == 0) {
        return true;
      }
    }
    return false;
  }

  private Token word(int start) {
    while (more()) {
      int c = text.codePointAt(position);
      if (!isLetter(c) && !Characters.continuesName(c)) {
        break;
      }
      position += Character.charCount(c);
    }
    meter.reserve(position - start);
    String word = withoutLigatures(text.substring(start, position));
    return token(lexicon.keywords().contains(word) ? Kind.RESERVED : Kind.NAME, word, start);
  }

  private static String withoutLigatures(String word) {
    for (char ligature = 'ﬀ'; ligature <= 'ﬄ'; ligature++) {
      if (word.indexOf(ligature) >= 0) {
        word =
            word.replace(
                String.valueOf(ligature),
                Normalizer.normalize(String.valueOf(ligature), Normalizer.Form.NFKC));
      }
    }
    return word;
  }

  private Token number(int start) {
    int radix = 10;
    if (text.charAt(start) == '0' && start + 1 < text.length() && has(Feature.RADIXES)) {
      int marked = Characters.radix(text.charAt(start + 1));
      if (marked != 10 && digit(start + 2, marked) >= 0) {
        radix = marked;
        position += 2;
      }
    }
    long value = 0;
    boolean fits = true;
    for (int digit; more() && (digit = digit(position, radix)) >= 0; position++) {
      fits &= value <= (Long.MAX_VALUE - digit) / radix;
      value = value * radix + digit;
    }
    if (digit(position, 10) >= 0) {
      position++;
      return token(Kind.ERROR, "an octal number has only the digits 0 to 7", position - 1);
    }
    return fits
        ? token(Kind.NUMBER, Long.toString(value), start)
        : token(Kind.ERROR, "this number is too large: the largest is " + Long.MAX_VALUE, start);
  }

  private Token string(int start) {
    StringBuilder contents = new StringBuilder();
    Token error = null;
    position++;
    while (more() && text.charAt(position) != '\n') {
      meter.grow(contents);
      char c = text.charAt(position++);
      if (c == '"' || (c == '”' && text.charAt(start) != '"')) {
        return error == null ? token(Kind.STRING, contents.toString(), start) : error;
      }
      if (c != '\\') {
        contents.append(c);
        continue;
      }
      int end = Escapes.read(text, position, contents);
      if (end >= 0) {
        position = end;
      } else if (error == null) {
        error = token(Kind.ERROR, "invalid escape; for a backslash, write \\\\", position - 1);
      }
    }
    int curly = contents.indexOf("”");
    String hint = curly < 0 ? "" : "; " + Characters.describe('”') + " does not close it";
    return token(
        Kind.ERROR, "this string is never closed: expected '\"' on its line" + hint, start);
  }

  /**
   * Returns whether text is left. Every loop over the text asks, so even one long token is counted.
   */
  private boolean more() {
    if (position % 64 == 0) {
      meter.tick();
    }
    return position < text.length();
  }

  private boolean isLetter(int c) {
    return c == '_' || (Character.isLetter(c) && !(c == 'λ' && reservesLambda));
  }

  private int digit(int offset, int radix) {
    return Characters.digit(text, offset, radix);
  }

  private boolean has(Feature feature) {
    return lexicon.features().contains(feature);
  }

  private Token token(Kind kind, String word, int start) {
    return new Token(kind, word, new Span(source, start, position));
  }
}
