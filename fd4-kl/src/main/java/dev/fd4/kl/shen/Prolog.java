package dev.fd4.kl.shen;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Growth;
import dev.fd4.core.values.Pair;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The inner loops of Shen's Prolog, on which its type checker runs. A variable is a vector that
 * holds {@code shen.pvar} and an index into the vector of bindings.
 */
final class Prolog {
  private static final Symbol VARIABLE = Symbol.of("shen.pvar");
  private static final Symbol UNBOUND = Symbol.of("shen.-null-");

  /** A pair whose head has been resolved, and which waits for its tail. */
  private record Half(Object head) {}

  private Prolog() {}

  static boolean isVariable(Object value) {
    return AbsVector.isTagged(value, VARIABLE);
  }

  /** Follows a variable's bindings to a value or to an unbound variable. */
  static Object follow(Run run, Object term, Object bindings) {
    while (isVariable(term)) {
      run.step();
      Object index = second(term);
      AbsVector vector = AbsVector.cast(bindings);
      Object bound = vector.get(vector.slot(index));
      if (UNBOUND.equals(bound)) {
        break;
      }
      term = bound;
    }
    return term;
  }

  /** Replaces every bound variable in a term. */
  static Object resolve(Run run, Object term, Object bindings) {
    Object value = follow(run, term, bindings);
    if (!(value instanceof Pair)) {
      return value;
    }
    Deque<Object> waiting = new ArrayDeque<>();
    while (true) {
      while (value instanceof Pair pair) {
        run.step();
        run.checkDepth(waiting.size());
        Growth.before(run, waiting.size(), 2);
        waiting.push(pair);
        value = follow(run, pair.head, bindings);
      }
      while (waiting.peek() instanceof Half half) {
        run.step();
        waiting.pop();
        value = new Pair(half.head, value);
      }
      if (!(waiting.poll() instanceof Pair pair)) {
        return value;
      }
      waiting.push(new Half(value));
      value = follow(run, pair.tail, bindings);
    }
  }

  /** Gives the last index back if the goal that took it has failed. */
  static Object release(Run run, Object bindings, Object outcome) {
    if (outcome.equals(false)) {
      Object ticket = DataPrimitives.SUBTRACT.apply(run, second(bindings), 1L);
      ((AbsVector) bindings).set(run, 1, ticket);
    }
    return outcome;
  }

  /** Returns a variable's index, a lock's state, or the next free index of the bindings. */
  static Object second(Object value) {
    AbsVector vector = AbsVector.cast(value);
    return vector.get(vector.slot(1L));
  }

  /** Takes the next free index of the bindings for a new variable. */
  static Object newVariable(Run run, Object bindings) {
    AbsVector vector = AbsVector.cast(bindings);
    Object ticket = second(vector);
    int slot = vector.slot(ticket);
    vector.set(run, slot, UNBOUND);
    vector.set(run, 1, DataPrimitives.ADD.apply(run, ticket, 1L));
    return new AbsVector(World.of(run), new Object[] {VARIABLE, ticket});
  }
}
