package dev.fd4.simpl.svml;

import dev.fd4.core.runtime.Meter;
import dev.fd4.core.walk.Env;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives out the slots of one function's environment while its body is compiled. */
final class Scope {
  /** A variable, and its place in the function that binds it. */
  record Variable(String name, Scope owner, int index) {}

  private final @Nullable Scope enclosing;
  private final List<Slot> captures = new ArrayList<>();
  private final IdentityHashMap<Variable, Integer> captured = new IdentityHashMap<>(4);
  private final Deque<Slot> spareTemporaries = new ArrayDeque<>(0);
  private int size;

  /** Makes the scope of the main program. */
  Scope() {
    enclosing = null;
  }

  /**
   * Makes the scope of a function whose free variables have the indices {@code free} in {@code
   * visible}. If they are many it links to the enclosing environment instead of copying them, since
   * n nested functions could otherwise copy n² variables.
   */
  Scope(Scope enclosing, Env<Variable> visible, int[] free) {
    this.enclosing = enclosing;
    if (free.length > FreeVariables.MOST) {
      captures.add(Slot.LINK);
    } else {
      for (int index : free) {
        Variable variable = visible.get(index);
        captured.put(variable, captures.size());
        captures.add(enclosing.find(variable));
      }
    }
    size = captures.size();
  }

  /** Gives a variable a slot that nothing else will use, since a link may outlive its block. */
  Variable bind(String name) {
    return new Variable(name, this, size++);
  }

  /** Returns where a visible variable is, as seen from this function. */
  Slot find(Variable variable) {
    Scope scope = this;
    for (int hops = 0; ; hops++) {
      if (hops % 256 == 255) {
        Meter.current().tick(16);
      }
      if (scope.equals(variable.owner())) {
        return new Slot(variable.name(), hops, variable.index());
      }
      if (!scope.captured.isEmpty()) {
        return new Slot(
            variable.name(), hops, Objects.requireNonNull(scope.captured.get(variable)));
      }
      scope = Objects.requireNonNull(scope.enclosing);
    }
  }

  /** Returns a slot for a value that has no name, until it is released. */
  Slot temporary() {
    return spareTemporaries.isEmpty() ? new Slot("_", 0, size++) : spareTemporaries.pop();
  }

  void release(Slot temporary) {
    spareTemporaries.push(temporary);
  }

  /** Returns the layout, once the body is compiled. */
  Layout layout(String name, boolean recursive, int arity) {
    int locals = size - captures.size() - (recursive ? 1 : 0) - arity;
    return new Layout(name, captures, recursive, arity, locals);
  }
}
