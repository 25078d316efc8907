package dev.fd4.core.unification;

import dev.fd4.core.runtime.Meter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * Copies a graph from the leaves up and from left to right, without recursion. A shared part is
 * copied once and stays shared.
 *
 * @param <A> the nodes of the original
 * @param <B> the nodes of the copy
 */
abstract class Translation<A, B> {
  private final IdentityHashMap<A, B> done = new IdentityHashMap<>();

  abstract List<A> parts(A node);

  abstract B build(A node, List<B> parts);

  final B translate(A root) {
    Deque<A> path = new ArrayDeque<>();
    Meter meter = Meter.current();
    path.push(root);
    while (!path.isEmpty()) {
      meter.tick();
      A node = path.element();
      if (done.containsKey(node)) {
        path.pop();
      } else if (!pushMissing(parts(node), path)) {
        List<B> copies = new ArrayList<>();
        for (A part : parts(node)) {
          copies.add(done.get(part));
        }
        done.put(node, build(node, copies));
      }
    }
    return Objects.requireNonNull(done.get(root));
  }

  private boolean pushMissing(List<A> parts, Deque<A> path) {
    int waiting = path.size();
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (!done.containsKey(parts.get(i))) {
        path.push(parts.get(i));
      }
    }
    return path.size() > waiting;
  }
}
