package dev.fd4.core.values;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies a value into another world, so that the two share nothing mutable. Cycles and sharing
 * stay.
 */
public final class Copy {
  private final @Nullable Run run;
  private final World target;
  private final UnaryOperator<Object> leaves;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
  private final Deque<Object[]> unfilled = new ArrayDeque<>();

  private Copy(@Nullable Run run, World target, UnaryOperator<Object> leaves) {
    this.run = run;
    this.target = target;
    this.leaves = leaves;
  }

  /**
   * Returns the copy, counting the work against {@code run} if there is one.
   *
   * @param leaves gives the copy of what is neither a pair nor a vector
   */
  public static Object of(
      @Nullable Run run, Object value, World target, UnaryOperator<Object> leaves) {
    if (!(value instanceof Pair || value instanceof AbsVector)) {
      return leaves.apply(value);
    }
    Copy copier = new Copy(run, target, leaves);
    Object copy = copier.tree(value);
    while (!copier.unfilled.isEmpty()) {
      Object[] slots = copier.unfilled.pop();
      for (int i = 0; i < slots.length; i++) {
        slots[i] = copier.tree(slots[i]);
      }
    }
    return copy;
  }

  /**
   * Copies pairs from the leaves up. Only a vector can close a cycle, and those are leaves here.
   */
  @SuppressWarnings("ReferenceEquality") // A pair whose parts are not copied need not be.
  private Object tree(Object root) {
    Deque<Pair> waiting = new ArrayDeque<>(2);
    Object copy = known(root, waiting);
    while (!waiting.isEmpty()) {
      Pair pair = waiting.element();
      Object head = known(pair.head, waiting);
      Object tail = head == null ? null : known(pair.tail, waiting);
      if (head != null && tail != null) {
        copy = head == pair.head && tail == pair.tail ? pair : new Pair(head, tail);
        copies.put(waiting.pop(), copy);
      }
    }
    return Objects.requireNonNull(copy);
  }

  /** Returns the copy of a value, or null after putting a pair that has none yet on the stack. */
  @SuppressWarnings("ReferenceEquality") // Most leaves are their own copies.
  private @Nullable Object known(Object value, Deque<Pair> waiting) {
    Effort.spend(run, 2);
    Growth.before(run, copies.size(), 6);
    Growth.before(run, waiting.size(), 2);
    Object copy = copies.get(value);
    if (copy != null) {
      return copy;
    }
    if (value instanceof Pair pair) {
      waiting.push(pair);
      return null;
    }
    copy = value instanceof AbsVector vector ? shallow(vector) : leaves.apply(value);
    if (copy != value) {
      copies.put(value, copy);
    }
    return copy;
  }

  private AbsVector shallow(AbsVector vector) {
    Effort.allocate(run, (long) Reach.REFERENCE_BYTES * vector.length());
    Object[] slots = new Object[vector.length()];
    Arrays.setAll(slots, vector::get);
    unfilled.push(slots);
    return new AbsVector(target, slots);
  }
}
