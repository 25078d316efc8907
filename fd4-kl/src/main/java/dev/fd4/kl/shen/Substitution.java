package dev.fd4.kl.shen;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Equality;
import dev.fd4.core.values.Growth;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The kernel's {@code shen.beta}, which replaces the free occurrences of a variable in code. Its
 * compiler renames each binder with it, so that it takes quadratic time on nested ones.
 */
final class Substitution {
  private static final Symbol LAMBDA = Symbol.of("lambda");
  private static final Symbol LET = Symbol.of("let");

  /** A list being rebuilt: the items so far, those still to do, and those to leave alone. */
  private static final class Frame {
    final List<Object> done = new ArrayList<>(4);
    Object rest;
    Object kept = Nil.NIL;

    Frame(Object rest) {
      this.rest = rest;
    }
  }

  private Substitution() {}

  static Object apply(Run run, Object variable, Object value, Object code) {
    Deque<Frame> enclosing = new ArrayDeque<>();
    Frame frame = new Frame(new Pair(code, Nil.NIL));
    while (true) {
      run.step();
      Growth.before(run, enclosing.size() + frame.done.size(), 3);
      if (frame.rest instanceof Pair pair) {
        frame.rest = pair.tail;
        if (Equality.equal(run, variable, pair.head)) {
          frame.done.add(value);
        } else if (pair.head instanceof Pair list && !binds(run, list, LAMBDA, 3, variable)) {
          enclosing.push(frame);
          frame = enter(run, list, variable);
        } else {
          frame.done.add(pair.head);
        }
      } else if (!(frame.rest instanceof Nil)) {
        throw new GuestError("partial function shen.map-h");
      } else if (enclosing.isEmpty()) {
        return frame.done.get(0);
      } else {
        Object rebuilt = frame.kept;
        for (int i = frame.done.size() - 1; i >= 0; i--) {
          run.step();
          rebuilt = new Pair(frame.done.get(i), rebuilt);
        }
        frame = enclosing.pop();
        frame.done.add(rebuilt);
      }
    }
  }

  /** In a {@code let} of the variable itself, only the bound expression is outside its scope. */
  private static Frame enter(Run run, Pair list, Object variable) {
    if (!binds(run, list, LET, 4, variable)) {
      return new Frame(list);
    }
    Pair fromName = (Pair) list.tail;
    Pair fromBound = (Pair) fromName.tail;
    Frame frame = new Frame(new Pair(fromBound.head, Nil.NIL));
    frame.done.add(LET);
    frame.done.add(fromName.head);
    frame.kept = fromBound.tail;
    return frame;
  }

  private static boolean binds(Run run, Pair list, Symbol keyword, int length, Object variable) {
    if (!keyword.equals(list.head)
        || !(list.tail instanceof Pair second && Equality.equal(run, variable, second.head))) {
      return false;
    }
    Object rest = list;
    for (; length > 0 && rest instanceof Pair pair; length--) {
      rest = pair.tail;
    }
    return length == 0 && rest instanceof Nil;
  }
}
