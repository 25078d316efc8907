package dev.fd4.simpl.svml;

import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Term;
import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * Finds what a closure must capture. A set is an array of de Bruijn indices, the outermost variable
 * first. Only the outermost {@link #MOST} + 1 are kept, which makes the analysis linear; a binder
 * takes away the innermost, so those that are left are still the right ones.
 */
final class FreeVariables {
  /** The most variables that a flat closure holds. */
  static final int MOST = 64;

  private static final int[] NONE = {};

  private final Meter meter = Meter.current();
  private final IdentityHashMap<Term, int[]> bodies = new IdentityHashMap<>();

  /** Returns the free variables of a body, as indices outside its {@code binders}. */
  int[] outside(Term body, int binders) {
    int[] inside = bodies.get(body);
    if (inside == null) {
      inside = of(body);
      bodies.put(body, inside);
    }
    int count = 0;
    while (count < inside.length && inside[count] >= binders) {
      count++;
    }
    int[] outside = new int[count];
    for (int i = 0; i < count; i++) {
      outside[i] = inside[i] - binders;
    }
    return outside;
  }

  private int[] of(Term term) {
    meter.tick();
    if (term instanceof Term.Var variable) {
      return new int[] {variable.index()};
    }
    if (term instanceof Term.Lam lambda) {
      return outside(lambda.body(), lambda.arity());
    }
    if (term instanceof Term.Fix fix) {
      return outside(fix.body(), fix.arity() + 1);
    }
    if (term instanceof Term.Let let) {
      return union(of(let.bound()), outside(let.body(), 1));
    }
    int[] free = NONE;
    for (Term child : term.children()) {
      free = union(free, of(child));
    }
    return free;
  }

  private static int[] union(int[] a, int[] b) {
    int[] union = new int[Math.min(a.length + b.length, MOST + 1)];
    int count = 0;
    for (int i = 0, j = 0; count < union.length && (i < a.length || j < b.length); count++) {
      int next = Math.max(i < a.length ? a[i] : -1, j < b.length ? b[j] : -1);
      i += i < a.length && a[i] == next ? 1 : 0;
      j += j < b.length && b[j] == next ? 1 : 0;
      union[count] = next;
    }
    return Arrays.copyOf(union, count);
  }
}
