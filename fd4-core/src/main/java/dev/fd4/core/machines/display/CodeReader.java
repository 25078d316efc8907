package dev.fd4.core.machines.display;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.runtime.Spelling;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.text.Clip;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits hand-written machine code into words, numbers, strings and signs. It passes over what only
 * lays the code out: spaces, comments, and what a trace puts between ‹ and ›.
 */
public final class CodeReader {
  private static final Pattern BLANK =
      Pattern.compile("(?:[\\s\\p{Z}]|#[^\\n]*+|‹[^›]*+›|->\\s*+\\d++)*+");
  private static final Pattern TOKEN =
      Pattern.compile("[-−]?\\d++|[\\p{L}_][\\p{L}\\p{N}_'?]*+|\"(?:[^\"\\\\\\n]|\\\\.)*+\"|.");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u\\{(\\p{XDigit}{1,4})}|(.))");
  private static final int MAX_NESTING = 2000;

  private final Source source;
  private String token = "";
  private int start;
  private int end;
  private int nesting;

  public CodeReader(Source source) {
    this.source = source;
    advance();
  }

  /** Takes a token, which is empty at the end. */
  public String advance() {
    String taken = token;
    Matcher matcher = BLANK.matcher(source.text()).region(end, source.text().length());
    start = matcher.lookingAt() ? matcher.end() : end;
    end =
        matcher.usePattern(TOKEN).region(start, source.text().length()).lookingAt()
            ? matcher.end()
            : start;
    token = source.text().substring(start, end);
    return taken;
  }

  public Span span() {
    return new Span(source, start, end);
  }

  public boolean at(String wanted) {
    return token.equals(wanted);
  }

  public boolean atNumber() {
    return !token.isEmpty()
        && Character.isDigit(token.charAt(token.length() - 1))
        && !Character.isLetter(token.charAt(0));
  }

  public boolean atString() {
    return token.length() > 1 && token.startsWith("\"");
  }

  public boolean accept(String wanted) {
    boolean present = at(wanted);
    if (present) {
      advance();
    }
    return present;
  }

  public void expect(String wanted) {
    if (!accept(wanted)) {
      throw expected("'" + wanted + "'");
    }
  }

  /** Takes the bracket that starts a block of instructions. */
  public void open() {
    if (++nesting > MAX_NESTING) {
      throw new SyntaxException("the code is nested too deeply", span());
    }
    expect("(");
  }

  public void close() {
    nesting--;
    expect(")");
  }

  /** Passes over addresses and those separators, and returns whether an instruction comes next. */
  public boolean atInstruction(String separators) {
    while (atNumber() || (token.length() == 1 && separators.contains(token))) {
      advance();
    }
    return atWord();
  }

  public boolean atWord() {
    return !token.isEmpty() && Character.isLetter(token.charAt(0));
  }

  /** Takes the name of an instruction, in any case. */
  public <T extends Enum<T>> T instruction(Collection<T> known) {
    for (T instruction : known) {
      if (instruction.name().equalsIgnoreCase(token)) {
        advance();
        return instruction;
      }
    }
    throw new SyntaxException(
        "unknown instruction '"
            + Clip.name(token)
            + "'"
            + Spelling.suggestion(token, known.stream().map(Enum::name).toList()),
        span());
  }

  public long number(long least, long most) {
    BigInteger value =
        atNumber() && token.length() < 30 ? new BigInteger(token.replace('−', '-')) : null;
    if (value == null
        || value.bitLength() > 63
        || value.longValue() < least
        || value.longValue() > most) {
      throw expected(least == 0 ? "a number from 0 to " + most : "a 64-bit integer");
    }
    advance();
    return value.longValue();
  }

  public int index() {
    return (int) number(0, 1 << 20);
  }

  public boolean truth() {
    if (!Set.of("true", "tt", "false", "ff").contains(token)) {
      throw expected("true or false");
    }
    return advance().startsWith("t");
  }

  /** Takes a string as {@link Listing#quote} writes it. */
  public String string() {
    if (!atString()) {
      throw expected("a string");
    }
    String quoted = advance();
    return ESCAPE
        .matcher(quoted.substring(1, quoted.length() - 1))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) != null
                        ? Character.toString(Integer.parseInt(escape.group(1), 16))
                        : escape.group(2).replace('n', '\n')));
  }

  /** Takes one of FD4's primitives, as {@link Listing#operand} writes it. */
  public Primitive primitive() {
    if (accept("print")) {
      return Primitives.print(string());
    }
    if (!accept("-")) {
      throw expected("- or print");
    }
    return Primitives.MONUS;
  }

  public void expectEnd() {
    if (!token.isEmpty()) {
      throw expected("an instruction");
    }
  }

  public SyntaxException expected(String what) {
    return new SyntaxException(
        "expected "
            + what
            + ", found "
            + (token.isEmpty() ? "end of input" : "'" + Clip.name(token) + "'"),
        span());
  }
}
