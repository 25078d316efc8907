package dev.fd4.kl.shen;

import static dev.fd4.kl.shen.Native.DECLINED;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Growth;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.runtime.TextPrimitives;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's grammar {@code shen.<s-exprs>}: from a list of code points to the list of the unread
 * rest and the expressions read. Like the kernel's, it stops before a bracket that is never closed.
 */
final class ShenReader {
  private static final Symbol BAR = Symbol.of("bar!");
  private static final Symbol CONS = Symbol.of("cons");
  private static final Symbol SPLICE = Symbol.of("$");

  private record Open(List<Object> items, int closer, Object start) {}

  private final Run run;
  private final Characters in;
  private final Deque<Open> enclosing = new ArrayDeque<>();
  private List<Object> items = new ArrayList<>();

  private ShenReader(Run run, Object input) {
    this.run = run;
    this.in = new Characters(run, input);
  }

  static Object read(Run run, Object input) {
    try {
      return new ShenReader(run, input).expressions();
    } catch (Characters.Unusual e) {
      return DECLINED;
    }
  }

  private Object expressions() {
    while (advance()) {
      run.step();
      Growth.before(run, items.size() + enclosing.size(), 3);
    }
    Open outermost = enclosing.peekLast();
    return Pair.list(
        outermost == null
            ? List.of(in.rest(), Pair.list(items))
            : List.of(outermost.start, Pair.list(outermost.items)));
  }

  /** Reads a token, and returns false if none can be read here. */
  private boolean advance() {
    Object start = in.rest();
    int c = in.peek();
    if (c == '(' || c == '[') {
      in.next();
      enclosing.push(new Open(items, c == '(' ? ')' : ']', start));
      items = new ArrayList<>();
    } else if (!enclosing.isEmpty() && c == enclosing.element().closer) {
      in.next();
      close(c);
    } else if (c == ' ' || isReturn(c)) {
      in.next();
    } else if (c == '\\') {
      return comment();
    } else {
      Object atom = atom(c);
      if (atom == null) {
        in.reset(start);
        return false;
      }
      items.add(atom);
    }
    return true;
  }

  private void close(int closer) {
    List<Object> inner = items;
    items = enclosing.pop().items;
    if (closer == ']') {
      items.add(consForm(inner));
    } else if (inner.size() != 2 || !SPLICE.equals(inner.get(0))) {
      items.add(Pair.list(inner));
    } else if (inner.get(1) instanceof Text
        || (inner.get(1) instanceof Symbol symbol && !symbol.equals(AbsVector.UNSET))) {
      Text spliced =
          inner.get(1) instanceof Text text
              ? text
              : TextPrimitives.text(run, inner.get(1).toString());
      for (int i = 0; i < spliced.length(); i++) {
        run.step();
        items.add(Text.unit(spliced.at(i)));
      }
    } else {
      throw new Characters.Unusual();
    }
  }

  private Object consForm(List<Object> elements) {
    int count = elements.size();
    run.allocate(72L * count);
    if (count > 3 && elements.subList(1, count - 2).contains(BAR)) {
      throw new GuestError("misapplication of |\n");
    }
    boolean dotted = count >= 3 && BAR.equals(elements.get(count - 2));
    Object form = dotted ? elements.get(count - 1) : Nil.NIL;
    for (int i = dotted ? count - 3 : count - 1; i >= 0; i--) {
      form = new Pair(CONS, new Pair(elements.get(i), new Pair(form, Nil.NIL)));
    }
    return form;
  }

  private @Nullable Object atom(int first) {
    if (first >= 0 && "{};,:|".indexOf(first) >= 0) {
      in.next();
      boolean assignment = first == ':' && in.accept('=');
      return first == '|' ? BAR : Symbol.of(assignment ? ":=" : Character.toString(first));
    }
    if (in.accept('"')) {
      return string();
    }
    Object number = ShenNumbers.read(run, in);
    if (number != null || !Lexicon.isAlpha(first)) {
      return number;
    }
    StringBuilder name = new StringBuilder();
    while (Lexicon.isAlpha(in.peek()) || Lexicon.isDigit(in.peek())) {
      Meter.of(run).grow(name);
      name.append((char) in.next());
    }
    return "<>".contentEquals(name)
        ? Pair.list(List.of(Symbol.of("vector"), 0L))
        : TextPrimitives.intern(name.toString());
  }

  private @Nullable Object string() {
    StringBuilder text = new StringBuilder();
    while (!in.accept('"')) {
      int c = in.next();
      if (c < 0) {
        return null;
      }
      Meter.of(run).grow(text);
      text.appendCodePoint(c == 'c' && in.peek() == '#' ? escape() : c);
    }
    return TextPrimitives.text(run, text);
  }

  /** Reads the rest of {@code c#65;}. Anything else leaves the letter as it is. */
  private int escape() {
    Object start = in.rest();
    in.next();
    String digits = in.digits();
    if (digits.isEmpty() || !in.accept(';')) {
      in.reset(start);
      return 'c';
    }
    return Characters.check(digits.length() > 9 ? -1 : Long.parseLong(digits));
  }

  /** Skips a comment. Both kinds nest inside a block comment. */
  private boolean comment() {
    Object start = in.rest();
    int depth = 0;
    do {
      int c = in.next();
      if (c == '\\' && in.accept('*')) {
        depth++;
      } else if (c == '*' && in.accept('\\')) {
        depth--;
      } else if (c == '\\' && in.accept('\\')) {
        while (in.peek() >= 0 && !isReturn(in.peek())) {
          in.next();
        }
        c = in.peek();
      } else if (depth == 0) {
        in.reset(start);
        return false;
      }
      if (c < 0) {
        throw new Characters.Unusual(); // The kernel backtracks to look for another ending.
      }
    } while (depth > 0);
    return true;
  }

  private static boolean isReturn(int c) {
    return c == '\t' || c == '\n' || c == '\r';
  }
}
