package dev.fd4.core.values;

import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.Reach;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable cons cell. {@link Equality} compares pairs by structure. */
public final class Pair {
  /** The length up to which going through a list is too little work to count. */
  private static final int SHORT = 64;

  public final Object head;

  /** Only code that is still building a list, which nothing else can reach, may set this. */
  public Object tail;

  /** The last measurement of memory that has counted it. It fits in what would be padding. */
  private int mark;

  public Pair(Object head, Object tail) {
    this.head = head;
    this.tail = tail;
  }

  /** Marks it as counted by that measurement, and returns whether it was not yet. */
  public boolean markBy(int measurement) {
    boolean fresh = mark != measurement;
    mark = measurement;
    return fresh;
  }

  /** Returns the guest list of those guest values. */
  public static Object list(List<?> elements) {
    Object list = Nil.NIL;
    Meter meter = elements.size() > SHORT ? Meter.current() : null;
    for (int i = elements.size() - 1; i >= 0; i--) {
      if (meter != null) {
        meter.tick();
      }
      list = new Pair(elements.get(i), list);
    }
    return list;
  }

  /** Returns the elements of a proper list, and null for any other value. */
  public static @Nullable List<Object> elements(Object list) {
    int length = length(list);
    if (length < 0) {
      return null;
    }
    if (length > SHORT) {
      Meter.current().reserve((long) Reach.REFERENCE_BYTES * length);
    }
    List<Object> elements = new ArrayList<>(length);
    for (; list instanceof Pair pair; list = pair.tail) {
      elements.add(pair.head);
    }
    return elements;
  }

  /** Returns the length of a proper list, and -1 for any other value. */
  public static int length(Object list) {
    int length = 0;
    for (; list instanceof Pair pair; list = pair.tail) {
      if (++length % SHORT == 0) {
        Effort.spend(null, SHORT / 16);
      }
    }
    return list instanceof Nil ? length : -1;
  }

  @Override
  public String toString() {
    return Notation.brief(this);
  }
}
