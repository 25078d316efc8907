package dev.fd4.simpl.svml;

import java.util.List;

/**
 * The environment of a function's body. It holds the captured values, the function itself if it is
 * recursive, the arguments, and the slots that ST fills, in that order.
 *
 * @param name the function's name
 * @param captures where the captured values are when the closure is made
 * @param recursive whether the function is in its own environment
 * @param arity the number of parameters
 * @param locals the number of slots for ST
 */
record Layout(String name, List<Slot> captures, boolean recursive, int arity, int locals) {
  Layout {
    captures = List.copyOf(captures);
  }

  /** Returns the layout of the main program. */
  static Layout main(int locals) {
    return new Layout("", List.of(), false, 0, locals);
  }

  /** Returns whether slot 0 is the enclosing environment. */
  boolean isLinked() {
    return !captures.isEmpty() && captures.get(0).isLink();
  }

  int firstArgument() {
    return captures.size() + (recursive ? 1 : 0);
  }

  int firstLocal() {
    return firstArgument() + arity;
  }

  int size() {
    return firstLocal() + locals;
  }
}
