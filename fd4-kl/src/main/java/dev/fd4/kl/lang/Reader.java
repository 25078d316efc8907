package dev.fd4.kl.lang;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.OutOfLine;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Growth;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Text;
import dev.fd4.core.walk.Nesting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads KLambda text into {@link Form}s and atoms. It does not recurse. Not thread-safe. */
public final class Reader {
  private static final Symbol BAR = Symbol.of("|");

  /** The longest part in brackets that a symbol such as {@code a[0]} may have. */
  private static final int MAX_SUBSCRIPT = 64;

  private record Open(List<Object> items, int start, char bracket) {}

  private final Source source;
  private final String text;
  private final boolean positions;
  private final Map<String, Object> atoms = new HashMap<>();
  private final Meter meter = Meter.current();
  private int offset;
  private boolean cutShort;

  /**
   * Starts at the beginning of a source.
   *
   * @param positions whether forms keep their spans; the reader's own errors always have one
   */
  public Reader(Source source, boolean positions) {
    this.source = source;
    this.text = source.text();
    this.positions = positions;
    seek(text.startsWith("#!") ? (text + "\n").indexOf('\n') : 0);
  }

  /** Returns whether more text could not mend {@code text}: nothing in it is left open. */
  public static boolean isComplete(String text) {
    Reader reader = new Reader(Source.of("<input>", text), false);
    try {
      while (reader.hasNext()) {
        reader.skip();
      }
      return true;
    } catch (SyntaxException e) {
      return !reader.cutShort;
    }
  }

  /** Moves to the next expression and returns whether there is one. */
  public boolean hasNext() {
    while (offset < text.length()) {
      meter.tick();
      char c = text.charAt(offset);
      if (isBlank(c)) {
        offset++;
      } else if (c != '\\' || !skipComment()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the offset in the text that the reader has reached. */
  public int offset() {
    return offset;
  }

  /** Goes to an offset that is not inside an atom, a string or a comment. */
  public void seek(int offset) {
    this.offset = offset;
  }

  /** Reads an expression. */
  public Object next() {
    Deque<Open> enclosing = new ArrayDeque<>();
    while (true) {
      if (!hasNext()) {
        Open open = enclosing.peek();
        throw open == null
            ? unclosed("(", offset)
            : unclosed(String.valueOf(open.bracket), open.start);
      }
      int start = offset;
      char c = text.charAt(start);
      if (c == '(' || c == '[') {
        if (enclosing.size() == Nesting.LIMIT) {
          throw Nesting.tooDeep(span(start, start + 1));
        }
        enclosing.push(new Open(new ArrayList<>(4), offset++, c));
        continue;
      }
      Object item;
      if (c != ')' && c != ']') {
        item =
            c == '"'
                ? string(start)
                : atom(!enclosing.isEmpty() && enclosing.element().bracket == '[');
      } else if (enclosing.isEmpty()) {
        throw unopened();
      } else {
        item = close(enclosing.pop(), c);
      }
      if (enclosing.isEmpty()) {
        return item;
      }
      Growth.before(null, enclosing.element().items.size(), 3);
      enclosing.element().items.add(item);
    }
  }

  private Form close(Open open, char closer) {
    if ((open.bracket == '(') != (closer == ')')) {
      String reason = "this " + closer + " does not close the " + open.bracket + " before it";
      throw new SyntaxException(
          reason, span(offset, offset + 1), span(open.start, open.start + 1), List.of());
    }
    offset++;
    Span span = positions ? span(open.start, offset) : Span.NONE;
    List<Object> items = open.items;
    if (closer == ')' || items.isEmpty()) {
      return new Form(items, span);
    }
    int bar = items.indexOf(BAR);
    if (bar < 0) {
      return ListLiteral.form(items, Nil.NIL, span);
    }
    if (bar == 0 || bar != items.size() - 2 || items.get(bar + 1).equals(BAR)) {
      throw new SyntaxException(
          "in a list, | goes after an element and before the one rest", span(open.start, offset));
    }
    return ListLiteral.form(items.subList(0, bar), items.get(bar + 1), span);
  }

  /** Passes over an expression, checking only that what it opens is closed. */
  public void skip() {
    int start = offset;
    int depth = 0;
    do {
      if (!hasNext()) {
        throw unclosed("(", start);
      }
      char c = text.charAt(offset);
      boolean opens = c == '(' || c == '[';
      boolean closes = c == ')' || c == ']';
      if (closes && depth == 0) {
        throw unopened();
      } else if (opens || closes) {
        depth += opens ? 1 : -1;
        offset++;
      } else if (c == '"') {
        skipString();
      } else {
        skipAtom(false);
      }
    } while (depth > 0);
  }

  private Text string(int start) {
    int end = skipString() - 1;
    meter.reserve(6L * (end - start));
    return Text.of(text.substring(start + 1, end));
  }

  private Object atom(boolean inList) {
    int start = offset;
    skipAtom(inList);
    meter.reserve(2L * (offset - start));
    String token = text.substring(start, offset);
    Object atom = atoms.get(token);
    if (atom == null) {
      atom = OutOfLine.apply(Atoms::parse, token, span(start, offset));
      atoms.put(token, atom);
    }
    return atom;
  }

  private void skipAtom(boolean inList) {
    int end = offset + 1;
    boolean bar = inList && text.charAt(offset) == '|';
    for (; end < text.length() && !bar; end++) {
      if (end % 256 == 0) {
        meter.tick(16);
      }
      char c = text.charAt(end);
      int subscript = c == '[' && !inList ? subscriptEnd(end) : -1;
      if (subscript > 0) {
        end = subscript;
      } else if (endsAtom(end) || (inList && c == '|')) {
        break;
      }
    }
    offset = end;
  }

  private boolean endsAtom(int at) {
    char c = text.charAt(at);
    return c == '('
        || c == ')'
        || c == '['
        || c == ']'
        || c == '"'
        || isBlank(c)
        || (c == '\\' && isComment(at));
  }

  /** Returns where the bracket at {@code open} closes, if it does so within the same word. */
  private int subscriptEnd(int open) {
    for (int at = open + 1; at < Math.min(text.length(), open + MAX_SUBSCRIPT); at++) {
      if (endsAtom(at)) {
        return text.charAt(at) == ']' ? at : -1;
      }
    }
    return -1;
  }

  private int skipString() {
    int end = text.indexOf('"', offset + 1);
    if (end < 0) {
      throw unclosed("string", offset);
    }
    offset = end + 1;
    return offset;
  }

  private boolean isComment(int at) {
    return text.startsWith("\\\\", at) || text.startsWith("\\*", at);
  }

  private boolean skipComment() {
    if (text.startsWith("\\\\", offset)) {
      int end = text.indexOf('\n', offset);
      offset = end < 0 ? text.length() : end;
      return true;
    }
    int start = offset;
    for (int depth = 0; depth > 0 || (offset == start && isComment(start)); ) {
      meter.tick();
      if (offset >= text.length()) {
        throw unclosed("comment", start);
      }
      int change = text.startsWith("\\*", offset) ? 1 : text.startsWith("*\\", offset) ? -1 : 0;
      depth += change;
      offset += change == 0 ? 1 : 2;
    }
    return offset > start;
  }

  private static boolean isBlank(char c) {
    return c <= ' '
        ? c == ' ' || (c >= '\t' && c <= '\r')
        : c > 127 && (Character.isSpaceChar(c) || c == '\ufeff');
  }

  private SyntaxException unclosed(String what, int start) {
    cutShort = true;
    return new SyntaxException("this " + what + " is never closed", span(start, start + 1));
  }

  private SyntaxException unopened() {
    return new SyntaxException(
        "this " + text.charAt(offset) + " closes nothing", span(offset, offset + 1));
  }

  private Span span(int start, int end) {
    return new Span(source, start, end);
  }
}
