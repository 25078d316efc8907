package dev.fd4.core.optimizer;

import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Terms;
import java.util.List;

/**
 * Decides which calls to inline. The output grows at most in step with the input, even for a
 * function that is applied to itself, and never too deep for the caller's stack.
 */
final class Inlining {
  private static final int MAX_NODES = 60;
  private static final int MAX_HEIGHT = 40;

  /** The call of a global stays beside its copy, so these must be smaller to pay. */
  private static final int MAX_GLOBAL_NODES = 24;

  private static final int MAX_GLOBAL_NESTING = 3;

  /** What one function may gain, which leaves it small enough to be translated. */
  static final int ROOM = 300;

  /** Each node that is simplified earns one, and each that is inlined costs two. */
  private long credit = 4000;

  final Meter meter = Meter.current();
  private int height;

  /** The nodes that the function being simplified may still gain. */
  int room;

  /** The inlined globals that lie around the term being simplified. */
  int globals;

  void descend() {
    meter.tick();
    credit++;
    height++;
  }

  void ascend() {
    height--;
  }

  /** Returns whether to inline the function of a binding, and if so pays for it. */
  boolean admits(Binding binding, Term.Lam function) {
    if (binding.size == 0) {
      binding.size = count(function, 0);
    }
    return admits(binding.size);
  }

  /** Does the same for a global. */
  boolean admits(KnownGlobal definition) {
    return admits(definition.function() instanceof Term.Lam function ? count(function, 0) : 1);
  }

  /** Code that runs only once has no bound on its room. */
  boolean runsOnce() {
    return room > ROOM;
  }

  boolean wantsGlobals() {
    return !runsOnce() && globals < MAX_GLOBAL_NESTING;
  }

  static boolean suitsGlobal(Symbol name, Term.Lam function) {
    return count(function, 0) <= MAX_GLOBAL_NODES
        && !Terms.any(function, term -> isUnfit(term, name));
  }

  /** Returns whether a node defines any global, or uses that one. */
  private static boolean isUnfit(Term term, Symbol name) {
    return term instanceof Term.Define
        || (term instanceof Term.Global global && global.name().equals(name));
  }

  /** Does the same for a second copy of a term of the output. */
  boolean admitsCopy(Term term) {
    return admits(count(term, 0));
  }

  private boolean admits(int size) {
    if (size > MAX_NODES || size > room || 2L * size > credit || height > MAX_HEIGHT) {
      return false;
    }
    room -= size;
    credit -= 2L * size;
    return true;
  }

  /** Adds the nodes of a term to a count, but stops once that is too high. */
  private static int count(Term term, int nodes) {
    nodes++;
    List<Term> children = term.children();
    for (int i = 0; i < children.size() && nodes <= MAX_NODES; i++) {
      nodes = count(children.get(i), nodes);
    }
    return nodes;
  }
}
