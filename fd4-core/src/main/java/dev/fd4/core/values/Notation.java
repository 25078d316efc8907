package dev.fd4.core.values;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes run-time values as Shen does: {@code [1 2 | 3]}, {@code "text"}, {@code <1 2>} for a
 * standard vector, {@code (@p 1 2)} for a tuple and {@code <<a b>>} for any other vector. A vector
 * inside itself is {@code <...>}. It does not recurse, and it runs none of a host object's code.
 */
public final class Notation {
  private static final int BRIEF_LENGTH = 80;

  /** The most characters that a value is written in. */
  public static final int FULL_LENGTH =
      (int) Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);

  /** What follows an element of a list. */
  private record RestOfList(Object tail) {}

  /** The slots of a vector from {@code next} on, the first of them after {@code separator}. */
  private record RestOfVector(AbsVector vector, int next, String separator, String closer) {}

  private final @Nullable Run run;
  private final int room;
  private final StringBuilder text = new StringBuilder(128);
  private final Deque<Object> pending = new ArrayDeque<>();
  private final Set<AbsVector> open = Collections.newSetFromMap(new IdentityHashMap<>(2));

  private Notation(@Nullable Run run, int room) {
    this.run = run;
    this.room = room;
  }

  /**
   * Writes a value in full.
   *
   * @throws LimitExceededException if that takes more than 64 MB, or more than the heap allows
   */
  public static String show(Object value) {
    return show(null, value);
  }

  /** Writes a value in full, counting the work against {@code run} if there is one. */
  public static String show(@Nullable Run run, Object value) {
    Notation notation = new Notation(run, FULL_LENGTH);
    StringBuilder text = notation.write(value);
    if (text.length() > FULL_LENGTH) {
      throw new LimitExceededException(
          Limit.OUTPUT,
          "output limit exceeded: the value takes more than " + FULL_LENGTH + " characters to show",
          Span.NONE);
    }
    notation.reserve(2L * text.length());
    return text.toString();
  }

  /** Writes a value for an error message, cut short if it is long. It takes bounded time. */
  public static String brief(Object value) {
    StringBuilder text = new Notation(null, BRIEF_LENGTH).write(value);
    if (text.length() > BRIEF_LENGTH) {
      boolean split = Character.isLowSurrogate(text.charAt(BRIEF_LENGTH));
      text.setLength(split ? BRIEF_LENGTH - 1 : BRIEF_LENGTH);
      text.append("...");
    }
    return text.toString();
  }

  private StringBuilder write(Object value) {
    pending.push(value);
    for (int steps = 1; !pending.isEmpty() && text.length() <= room; steps++) {
      if (steps % 128 == 0) {
        Effort.spend(run, 128);
      }
      makeRoom(32);
      Growth.before(run, pending.size(), 8);
      Object next = pending.pop();
      if (next instanceof Pair pair) {
        element("[", pair.head, pair.tail);
      } else if (next instanceof RestOfList rest) {
        continueList(rest.tail);
      } else if (next instanceof AbsVector vector) {
        startVector(vector);
      } else if (next instanceof RestOfVector rest) {
        continueVector(rest);
      } else {
        atom(next);
      }
    }
    return text;
  }

  private void element(String before, Object element, Object tail) {
    text.append(before);
    pending.push(new RestOfList(tail));
    pending.push(element);
  }

  private void continueList(Object tail) {
    if (tail instanceof Pair pair) {
      element(" ", pair.head, pair.tail);
    } else if (tail instanceof Nil) {
      text.append(']');
    } else {
      element(" | ", tail, Nil.NIL);
    }
  }

  private void startVector(AbsVector vector) {
    int length = vector.length();
    if (!open.add(vector)) {
      text.append("<...>");
    } else if (length > 0 && vector.get(0) instanceof Long size && size == length - 1) {
      text.append('<');
      pending.push(new RestOfVector(vector, 1, "", ">"));
    } else if (length == 3 && AbsVector.TUPLE.equals(vector.get(0))) {
      text.append("(@p");
      pending.push(new RestOfVector(vector, 1, " ", ")"));
    } else {
      text.append("<<");
      pending.push(new RestOfVector(vector, 0, "", ">>"));
    }
  }

  private void continueVector(RestOfVector rest) {
    if (rest.next == rest.vector.length()) {
      text.append(rest.closer);
      open.remove(rest.vector);
      return;
    }
    text.append(rest.separator);
    pending.push(new RestOfVector(rest.vector, rest.next + 1, " ", rest.closer));
    Object element = rest.vector.get(rest.next);
    if (AbsVector.UNSET.equals(element)) {
      text.append("...");
    } else {
      pending.push(element);
    }
  }

  private void atom(Object value) {
    if (value instanceof Text string) {
      int shown = Math.min(string.length(), room - text.length());
      reserve(5L * shown);
      text.append('"');
      clipped(string.prefix(shown));
      text.append('"');
    } else if (value instanceof BigInteger big && big.bitLength() > 4L * room) {
      text.append("<integer of ").append(big.bitLength()).append(" bits>");
    } else if (Numbers.isNumber(value)) {
      clipped(Numbers.show(run, value));
    } else if (value instanceof Procedure) {
      text.append("<function>");
    } else if (value instanceof GuestError error) {
      text.append("<error: ");
      clipped(error.reason());
      text.append('>');
    } else if (value instanceof Symbol
        || value instanceof Boolean
        || value instanceof Nil
        || value instanceof String
        || value instanceof Datum
        || value instanceof Labelled) {
      clipped(value.toString());
    } else {
      text.append("<object ").append(value.getClass().getTypeName()).append('>');
    }
  }

  private void clipped(String string) {
    int shown = Math.min(string.length(), room + 1);
    makeRoom(shown + 32);
    text.append(string, 0, shown);
  }

  /** Grows the text's buffer, once the limits have allowed it. */
  private void makeRoom(int more) {
    if (text.length() + more > text.capacity()) {
      int capacity = Math.max(text.length() + more, 2 * text.capacity() + 2);
      reserve(3L * capacity); // At one byte a character, and then again at two.
      text.ensureCapacity(capacity);
    }
  }

  private void reserve(long bytes) {
    if (bytes > 4096) {
      Effort.allocate(run, bytes);
    }
  }

  /** A value of the library's own, such as a stream, that is written as its {@code toString}. */
  public interface Labelled {}
}
