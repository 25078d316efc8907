package dev.fd4.kl.lang;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Growth;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import dev.fd4.core.walk.Nesting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parenthesised expression. Each item is another form, or an atom: a run-time value. Immutable.
 */
public final class Form {
  /** What a node of {@code eval-kl}'s code counts for, since it is compiled too. */
  private static final int STEPS_PER_NODE = 4;

  private final Object[] items;
  private final Span span;
  private final int height;

  /** Makes the form of those items. */
  public Form(List<Object> items, Span span) {
    this.items = items.toArray();
    this.span = span;
    int tallest = 0;
    for (Object item : this.items) {
      tallest = Math.max(tallest, height(item));
    }
    this.height = tallest + 1;
  }

  /** Returns the expression that guest data spells, as {@code eval-kl} reads it. */
  static Object ofData(Run run, Object data, Span site) {
    record Open(List<Object> items, Object rest) {}
    Deque<Open> enclosing = new ArrayDeque<>();
    List<Object> items = new ArrayList<>();
    Object rest = new Pair(data, Nil.NIL);
    while (true) {
      run.steps(STEPS_PER_NODE);
      Growth.before(run, items.size(), 3);
      if (rest instanceof Pair pair && (pair.head instanceof Pair || pair.head instanceof Nil)) {
        if (enclosing.size() == Nesting.LIMIT) {
          throw Nesting.tooDeep(Span.NONE);
        }
        enclosing.push(new Open(items, pair.tail));
        items = new ArrayList<>();
        rest = pair.head;
      } else if (rest instanceof Pair pair) {
        items.add(pair.head);
        rest = pair.tail;
      } else if (!(rest instanceof Nil)) {
        throw DataPrimitives.expected("the end of a list of code", rest);
      } else if (enclosing.isEmpty()) {
        return items.get(0);
      } else {
        Open outer = enclosing.pop();
        outer.items.add(new Form(items, site));
        items = outer.items;
        rest = outer.rest;
      }
    }
  }

  /** Returns the levels of parentheses in an expression. */
  static int height(Object expression) {
    return expression instanceof Form form ? form.height : 0;
  }

  /** Returns the number of items, the operator included. */
  public int size() {
    return items.length;
  }

  /** Returns an item; the operator is item 0. */
  public Object get(int index) {
    return items[index];
  }

  /** Returns the operator, if it is a symbol. */
  public @Nullable Symbol operator() {
    return items.length > 0 && items[0] instanceof Symbol symbol ? symbol : null;
  }

  /** Returns where the form was read. */
  public Span span() {
    return span;
  }
}
