package dev.fd4.core.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Chooses names for the binders of a term. A binder keeps its hint unless that would make some
 * variable mean another, which only shows later; so the term is walked twice, first as a rehearsal.
 */
final class NameSupply {
  /** A binder in scope, and its place among all the binders of the term. */
  private record Bound(String name, int ordinal) {}

  private final Predicate<String> isName;
  private final List<Bound> stack = new ArrayList<>();
  private final Bindings<Integer> visible = new Bindings<>();

  /** The binders that are used where their hint means something else. */
  private final BitSet shadowed = new BitSet();

  private final Set<String> free = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> suffixes = new HashMap<>();
  private boolean rehearsing = true;
  private int binders;

  NameSupply(Predicate<String> isName) {
    this.isName = isName;
  }

  void endRehearsal() {
    rehearsing = false;
    binders = 0;
  }

  boolean isName(String text) {
    return isName.test(text);
  }

  /** Enters the scope of a binder and returns its name. */
  String bind(String hint) {
    String name = isName(hint) ? hint : "x";
    if (!rehearsing && (shadowed.get(binders) || free.contains(name))) {
      name = fresh(name);
    }
    taken.add(name);
    visible.push(name, binders);
    stack.add(new Bound(name, binders++));
    return name;
  }

  void unbind(int count) {
    visible.pop(count);
    stack.subList(stack.size() - count, stack.size()).clear();
  }

  /** Returns the name of the variable with that index; a free one goes by its hint. */
  String variable(int index, String hint) {
    if (index >= stack.size()) {
      return free(isName(hint) ? hint : "x" + (index - stack.size()));
    }
    Bound bound = stack.get(stack.size() - 1 - index);
    if (!Integer.valueOf(bound.ordinal()).equals(visible.get(bound.name()))) {
      shadowed.set(bound.ordinal());
    }
    return bound.name();
  }

  /** Returns {@code name}, which no binder may then take. */
  String free(String name) {
    free.add(name);
    taken.add(name);
    return name;
  }

  private String fresh(String base) {
    String name;
    do {
      name = base + suffixes.merge(base, 1, Integer::sum);
    } while (taken.contains(name));
    return name;
  }
}
