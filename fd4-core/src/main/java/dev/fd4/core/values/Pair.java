package dev.fd4.core.values;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable cons cell. {@link Equality} compares pairs by structure. */
public final class Pair {
  public final Object head;
  public final Object tail;

  public Pair(Object head, Object tail) {
    this.head = head;
    this.tail = tail;
  }

  /** Returns the guest list of those guest values. */
  public static Object list(List<?> elements) {
    Object list = Nil.NIL;
    Object[] array = elements.toArray();
    for (int i = array.length - 1; i >= 0; i--) {
      list = new Pair(array[i], list);
    }
    return list;
  }

  /** Returns the elements of a proper list, and null for any other value. */
  public static @Nullable List<Object> elements(Object list) {
    List<Object> elements = new ArrayList<>();
    for (; list instanceof Pair pair; list = pair.tail) {
      elements.add(pair.head);
    }
    return list instanceof Nil ? elements : null;
  }

  @Override
  public String toString() {
    return Notation.brief(this);
  }
}
