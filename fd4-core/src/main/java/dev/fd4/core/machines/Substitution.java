package dev.fd4.core.machines;

import dev.fd4.core.backend.Run;
import dev.fd4.core.machines.Node.Kind;
import org.jspecify.annotations.Nullable;

/**
 * {@code [v̄/x̄]t}, where the x̄ are all the free variables of t. Values are closed, so no index
 * needs shifting and no name can be captured. Only the paths that lead to an x are copied.
 */
final class Substitution {
  /** A long substitution counts as several steps, so that time limits and interrupts are prompt. */
  private static final int NODES_PER_STEP = 32;

  private Substitution() {}

  /** Puts the last value in place of index 0, the one before it in place of index 1, and so on. */
  static Node apply(Run run, Node term, Object... values) {
    if (term.reach == 0) {
      return term;
    }
    if (term.kind == Kind.VAR) {
      return replace(term, 0, values);
    }
    Copy copy = new Copy(term, 0, null);
    for (int visited = 1; ; visited++) {
      if (visited % NODES_PER_STEP == 0) {
        run.step();
      }
      if (copy.next == copy.children.length) {
        Node result = copy.original.with(copy.children);
        if (copy.parent == null) {
          return result;
        }
        copy = copy.parent;
        copy.children[copy.next++] = result;
        continue;
      }
      Node child = copy.children[copy.next];
      int depth = copy.depth + copy.original.binders(copy.next);
      if (child.reach <= depth) {
        copy.next++;
      } else if (child.kind == Kind.VAR) {
        copy.children[copy.next++] = replace(child, depth, values);
      } else {
        copy = new Copy(child, depth, copy);
      }
    }
  }

  private static Node replace(Node variable, int depth, Object[] values) {
    return Node.value(values[values.length - 1 - (variable.index() - depth)], variable.span());
  }

  /** A node under {@code depth} binders, whose children before {@code next} have been done. */
  private static final class Copy {
    final Node original;
    final int depth;
    final @Nullable Copy parent;
    final Node[] children;
    int next;

    Copy(Node original, int depth, @Nullable Copy parent) {
      this.original = original;
      this.depth = depth;
      this.parent = parent;
      this.children = original.children(original.size());
    }
  }
}
