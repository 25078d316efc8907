package dev.fd4.core.machines;

import dev.fd4.core.machines.Node.Kind;
import dev.fd4.core.machines.display.Legend;
import java.util.Arrays;

/**
 * One layer of an evaluation context: a term with a hole, and values to the left of the hole.
 *
 * <pre>
 * fr ::= □ t̄  |  v (v̄, □, t̄)  |  p(v̄, □, t̄)  |  ifz □ then t else e  |  let x = □ in t
 *     |  try □ with t  |  define f = □  |  □; t
 * </pre>
 *
 * The frames {@code □ ⊕ t}, {@code v ⊕ □} and {@code print s □} are cases of {@code p(v̄, □, t̄)}.
 */
class Frame {
  private static final Object[] NO_VALUES = {};

  final Node term;

  /** A place for each child of an application or a primitive call, which evaluate them all. */
  private final Object[] values;

  private int hole;

  /** Makes the frame whose hole is the first child of {@code term}. */
  Frame(Node term) {
    this.term = term;
    boolean strict = term.kind == Kind.APP || term.kind == Kind.PRIM;
    this.values = strict ? new Object[term.size()] : NO_VALUES;
  }

  /** Returns whether the hole has yet to move to another child. */
  final boolean hasNext() {
    return hole + 1 < values.length;
  }

  /** Returns whether any term stands to the right of the hole. */
  final boolean hasTerms() {
    return hole + 1 < term.size();
  }

  /**
   * Leaves {@code value} in the hole, moves the hole right, and returns the term that was there.
   */
  final Node next(Object value) {
    values[hole++] = value;
    return term.child(hole);
  }

  /** Returns the value of the first child, given the one in the hole. */
  final Object first(Object value) {
    return hole == 0 ? value : values[0];
  }

  /** Returns the operands of a primitive, given the last. */
  final Object[] operands(Object last) {
    values[hole] = last;
    return values;
  }

  /** Returns the arguments of an application, given the value of its last child. */
  final Object[] arguments(Object last) {
    return Arrays.copyOfRange(operands(last), 1, values.length);
  }

  /** Returns the term with {@code filling} in the hole. */
  final Node plug(Node filling) {
    return plug(filling, term.size());
  }

  /** Does the same, leaving out any children after the first {@code most}. */
  final Node plug(Node filling, int most) {
    Node[] children = term.children(Math.min(most, term.size()));
    for (int i = 0; i <= hole && i < children.length; i++) {
      children[i] = i == hole ? filling : Node.value(values[i], children[i].span());
    }
    return term.with(children);
  }

  /** Writes the frame as a term with a hole. */
  String show(Legend legend) {
    return Printer.frame(legend, this);
  }
}
