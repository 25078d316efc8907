package dev.fd4.core.values;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.OutOfLine;
import dev.fd4.core.term.Symbol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;

/**
 * KLambda's {@code =}: numbers by value, strings by content, pairs and vectors by structure, and
 * everything else by identity.
 *
 * <p>Small values are compared by bounded recursion. Large ones take turns between plain steps and
 * steps that remember, in a union-find table, which nodes are taken to be equal. A turn of the
 * second kind ends only after it has merged some classes, so cycles and sharing cost linear time.
 */
@SuppressWarnings("ReferenceEquality") // Identity is the point of each use.
public final class Equality {
  private static final int DIFFERENT = -1;
  private static final int UNDECIDED = -2;
  private static final int SMALL_NODES = 400;
  private static final int SMALL_DEPTH = 24;
  private static final int PLAIN_TURN = 1000;
  private static final int REMEMBERING_TURN = 20;

  private final Run run;
  private final Deque<Object> pending = new ArrayDeque<>();
  private final IdentityHashMap<Object, Object> parents = new IdentityHashMap<>();

  /** The plain steps left in this turn or, below zero, the merges made in this one. */
  private int turn = PLAIN_TURN;

  private Equality(Run run) {
    this.run = run;
  }

  /** Returns whether two guest values are equal. */
  public static boolean equal(Run run, Object a, Object b) {
    if (a == b || a instanceof Symbol || b instanceof Symbol) {
      return a == b;
    }
    if (a instanceof Long x && b instanceof Long y) {
      return x.longValue() == y.longValue();
    }
    return distinctEqual(run, a, b);
  }

  private static boolean distinctEqual(Run run, Object a, Object b) {
    int outcome = compareSmall(run, a, b, SMALL_NODES, SMALL_DEPTH);
    return outcome == UNDECIDED
        ? OutOfLine.get(() -> new Equality(run).compareLarge(a, b))
        : outcome != DIFFERENT;
  }

  private static boolean isCompound(Object value) {
    return value instanceof Pair || value instanceof AbsVector;
  }

  /**
   * Returns the fuel left if the values are equal, or else one of the negative outcomes. It is in
   * one piece so that it stays {@linkplain OutOfLine out of line}.
   */
  private static int compareSmall(Run run, Object a, Object b, int fuel, int depth) {
    while (a != b && a instanceof Pair x && b instanceof Pair y) {
      if (fuel == 0 || depth == 0) {
        return UNDECIDED;
      }
      if (fuel % 32 == 1) {
        run.step();
      }
      fuel = x.head == y.head ? fuel - 1 : compareSmall(run, x.head, y.head, fuel - 1, depth - 1);
      if (fuel < 0) {
        return fuel;
      }
      a = x.tail;
      b = y.tail;
    }
    if (a != b && a instanceof AbsVector x && b instanceof AbsVector y) {
      if (x.length() != y.length()) {
        return DIFFERENT;
      }
      for (int i = 0; i < x.length() && fuel >= 0; i++) {
        boolean spent = fuel == 0 || depth == 0;
        if (fuel % 32 == 1) {
          run.step();
        }
        fuel = spent ? UNDECIDED : compareSmall(run, x.get(i), y.get(i), fuel - 1, depth - 1);
      }
      return fuel;
    }
    boolean equal;
    if (a == b) {
      equal = true;
    } else if (a instanceof Long x && b instanceof Long y) {
      equal = x.longValue() == y.longValue();
    } else if (a instanceof Text x && b instanceof Text y) {
      if (x.length() == y.length() && x.length() >= 256) {
        run.steps(x.length() / 256);
      }
      equal = x.equals(y);
    } else if (a instanceof Boolean || a instanceof Datum) {
      equal = a.equals(b);
    } else {
      equal = Numbers.isNumber(a) && Numbers.isNumber(b) && Numbers.compare(run, a, b) == 0;
    }
    return equal ? fuel : DIFFERENT;
  }

  private boolean compareLarge(Object first, Object second) {
    boolean equal = postpone(first, second);
    while (equal && !pending.isEmpty()) {
      Object a = pending.pop();
      Object b = pending.pop();
      if (!isAssumedEqual(a, b)) {
        equal = compareParts(a, b);
      }
    }
    return equal;
  }

  private boolean compareParts(Object a, Object b) {
    if (a instanceof Pair x && b instanceof Pair y) {
      return postpone(x.tail, y.tail) && postpone(x.head, y.head);
    }
    if (a instanceof AbsVector x && b instanceof AbsVector y) {
      boolean equal = x.length() == y.length();
      turn = turn > 0 ? Math.max(0, turn - x.length()) : turn;
      for (int i = x.length() - 1; equal && i >= 0; i--) {
        equal = postpone(x.get(i), y.get(i));
      }
      return equal;
    }
    return false;
  }

  /** Compares atoms now and leaves anything else for later. False means that they differ. */
  private boolean postpone(Object a, Object b) {
    run.step();
    if (a == b || !isCompound(a)) {
      return compareSmall(run, a, b, 0, 0) != DIFFERENT;
    }
    Growth.before(run, pending.size(), 2);
    pending.push(b);
    pending.push(a);
    return true;
  }

  private boolean isAssumedEqual(Object a, Object b) {
    if (turn > 0) {
      turn--;
      return false;
    }
    Object rootOfA = root(a);
    Object rootOfB = root(b);
    if (rootOfA == rootOfB) {
      turn = 0;
      return true;
    }
    Growth.before(run, parents.size(), 8);
    parents.put(rootOfA, rootOfB);
    turn = turn == -REMEMBERING_TURN ? PLAIN_TURN : turn - 1;
    return false;
  }

  private Object root(Object node) {
    for (Object parent = parents.get(node); parent != null; parent = parents.get(node)) {
      Object grandparent = parents.getOrDefault(parent, parent);
      parents.put(node, grandparent);
      node = grandparent;
    }
    return node;
  }
}
