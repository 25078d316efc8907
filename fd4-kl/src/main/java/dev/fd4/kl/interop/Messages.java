package dev.fd4.kl.interop;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Pair;
import dev.fd4.kl.runtime.GuestStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Copies a message so that it shares nothing mutable with its sender. Cycles and sharing stay. */
public final class Messages {
  private final @Nullable Run run;
  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
  private final Deque<AbsVector> unfilled = new ArrayDeque<>();

  private Messages(@Nullable Run run) {
    this.run = run;
  }

  /**
   * Returns the copy, counting the work against {@code run} if there is one.
   *
   * @throws GuestError if the message holds a function or a stream
   */
  public static Object copy(@Nullable Run run, Object message) {
    Messages copier = new Messages(run);
    Object copy = copier.tree(message);
    while (!copier.unfilled.isEmpty()) {
      Object[] slots = copier.unfilled.pop().slots;
      for (int i = 0; i < slots.length; i++) {
        slots[i] = copier.tree(slots[i]);
      }
    }
    return copy;
  }

  /**
   * Copies pairs from the leaves up. Only a vector can close a cycle, and those are leaves here.
   */
  private Object tree(Object root) {
    Deque<Pair> waiting = new ArrayDeque<>();
    Object copy = known(root, waiting);
    while (!waiting.isEmpty()) {
      Pair pair = waiting.element();
      Object head = known(pair.head, waiting);
      Object tail = head == null ? null : known(pair.tail, waiting);
      if (head != null && tail != null) {
        copy = new Pair(head, tail);
        copies.put(waiting.pop(), copy);
      }
    }
    return Objects.requireNonNull(copy);
  }

  /** Returns the copy of a value, or null after putting a pair that has none yet on the stack. */
  private @Nullable Object known(Object value, Deque<Pair> waiting) {
    if (run != null) {
      run.step();
    }
    Object copy = copies.get(value);
    if (copy != null) {
      return copy;
    }
    if (value instanceof Pair pair) {
      waiting.push(pair);
      return null;
    }
    if (value instanceof AbsVector vector) {
      if (run != null) {
        run.allocate(8L * vector.slots.length);
      }
      AbsVector shallow = new AbsVector(vector.slots.clone());
      copies.put(vector, shallow);
      unfilled.push(shallow);
      return shallow;
    }
    if (value instanceof Procedure || value instanceof GuestStream) {
      throw new GuestError("a message cannot hold " + Notation.brief(value));
    }
    return value instanceof GuestError error ? new GuestError(error.reason()) : value;
  }
}
