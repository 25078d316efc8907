package dev.fd4.core.host;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.Value;
import dev.fd4.core.runtime.CapturedOutput;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.values.Exact;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Pair;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A guest list whose elements are converted when they are asked for. A guest can build a list that
 * is too deep, or shares too much, to be copied whole. For the same reason {@code toString}, {@code
 * equals} and {@code hashCode} do not recurse, and end in a limit's error if there is too much to
 * do.
 */
final class ListView extends AbstractList<@Nullable Object> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  /** The elements of inner lists that those methods go through at most. */
  private static final long MAX_WORK = 8_000_000;

  private final transient GuestValue source;
  private final transient int size;
  private transient volatile @Nullable List<Object> elements;

  ListView(GuestValue source, int size) {
    this.source = source;
    this.size = size;
  }

  GuestValue source() {
    return source;
  }

  @Override
  public @Nullable Object get(int index) {
    List<Object> all = elements;
    if (all == null) {
      all = requireNonNull(Pair.elements(source.raw()));
      elements = all;
    }
    return toJava(all.get(index));
  }

  private @Nullable Object toJava(Object element) {
    return element instanceof Exact exact ? exact.value() : source.realm().toJava(element);
  }

  @Override
  public int size() {
    return size;
  }

  /** Goes through the list and the lists in it, in the order in which they would be written. */
  private final class Tour {
    static final Object OPEN = new Object();
    static final Object CLOSE = new Object();

    private final Deque<Object> rests = new ArrayDeque<>(List.of(source.raw()));
    private final Meter meter = Meter.current();
    private long work = MAX_WORK + 4L * size;

    boolean hasNext() {
      return !rests.isEmpty();
    }

    /** Returns {@link #OPEN}, {@link #CLOSE}, or an element that is not a list, as Java has it. */
    @Nullable Object next() {
      if (!(rests.pop() instanceof Pair pair)) {
        return CLOSE;
      }
      rests.push(pair.tail);
      Object element = toJava(pair.head);
      spend(
          element instanceof ListView inner
              ? inner.size / 16
              : element instanceof String text
                  ? text.length() / 64
                  : element instanceof BigInteger large ? large.bitLength() / 1024 : 0);
      if (element instanceof ListView) {
        rests.push(pair.head);
        return OPEN;
      }
      return element;
    }

    void spend(long more) {
      meter.tick(more);
      work -= 1 + more;
      if (work < 0) {
        throw new LimitExceededException(
            Limit.OUTPUT,
            "output limit exceeded: the list has too many parts to go through",
            Span.NONE);
      }
    }
  }

  @Override
  public int hashCode() {
    return source
        .realm()
        .inTime(
            () -> {
              Deque<Integer> outer = new ArrayDeque<>();
              int hash = 1;
              for (Tour tour = new Tour(); tour.hasNext(); ) {
                Object next = tour.next();
                if (next == Tour.OPEN) {
                  outer.push(hash);
                  hash = 1;
                } else if (next != Tour.CLOSE) {
                  hash = 31 * hash + Objects.hashCode(next);
                } else if (!outer.isEmpty()) {
                  hash = 31 * outer.pop() + hash;
                }
              }
              return hash;
            });
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // One guest list is equal to itself, however large.
  public boolean equals(@Nullable Object other) {
    if (other instanceof ListView view && view.source.raw() == source.raw()) {
      return true;
    }
    return other instanceof List<?> list && source.realm().inTime(() -> matches(list));
  }

  private boolean matches(List<?> other) {
    Deque<Iterator<?>> theirs = new ArrayDeque<>(List.of(other.iterator()));
    for (Tour tour = new Tour(); tour.hasNext(); ) {
      Object next = tour.next();
      if (next == Tour.CLOSE ? theirs.pop().hasNext() : !theirs.element().hasNext()) {
        return false;
      }
      Object counterpart = next == Tour.CLOSE ? next : theirs.element().next();
      if (next == Tour.OPEN && counterpart instanceof List<?> inner) {
        tour.spend(2 + inner.size() / 16);
        theirs.push(inner.iterator());
      } else if (!Objects.equals(next, counterpart)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return source
        .realm()
        .inTime(
            () -> {
              CapturedOutput text = new CapturedOutput(Notation.FULL_LENGTH).append("[");
              boolean first = true;
              for (Tour tour = new Tour(); tour.hasNext(); ) {
                Object next = tour.next();
                text.append(first || next == Tour.CLOSE ? "" : ", ");
                text.append(
                    next == Tour.OPEN
                        ? "["
                        : next == Tour.CLOSE
                            ? "]"
                            : next instanceof BigInteger large
                                ? Notation.show(large)
                                : String.valueOf(next));
                first = next == Tour.OPEN;
              }
              return text.toString();
            });
  }

  private Object writeReplace() throws ObjectStreamException {
    return StoredValue.of(source, true);
  }

  /**
   * What {@link Value#asList} gives. Its elements are compared by identity, but may be long to
   * write.
   */
  static final class OfValues extends AbstractList<Value> implements RandomAccess {
    private final Realm realm;
    private final List<Object> elements;

    OfValues(GuestValue list, List<Object> elements) {
      this.realm = list.realm();
      this.elements = elements;
    }

    @Override
    public Value get(int index) {
      return realm.wrap(elements.get(index));
    }

    @Override
    public int size() {
      return elements.size();
    }

    @Override
    public String toString() {
      return realm.inTime(
          () -> {
            CapturedOutput text = new CapturedOutput(Notation.FULL_LENGTH).append("[");
            for (int i = 0; i < size(); i++) {
              text.append(i == 0 ? "" : ", ").append(get(i).toString());
            }
            return text.append("]").toString();
          });
    }
  }
}
