package dev.fd4.core.walk;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list indexed by de Bruijn index. Most nodes are as small as can be, since machines
 * make one for each call. Every 32nd also points to a far ancestor (Myers's applicative
 * random-access stack), so {@link #push} takes constant time and {@link #get} logarithmic time,
 * even under 100,000 declarations.
 */
public sealed class Env<T> {
  private static final int STRIDE = 32;

  private final @Nullable T head;
  private final Env<T> tail;
  private final int size;

  /** A node whose size is a multiple of the stride. */
  private static final class Landmark<T> extends Env<T> {
    final Landmark<T> jump;

    Landmark() {
      jump = this;
    }

    Landmark(T head, Env<T> tail) {
      super(head, tail);
      Landmark<T> near = (Landmark<T>) tail.drop(STRIDE - 1);
      Landmark<T> far = near.jump;
      jump = near.size() - far.size() == far.size() - far.jump.size() ? far.jump : near;
    }
  }

  private Env() {
    head = null;
    tail = this;
    size = 0;
  }

  private Env(T head, Env<T> tail) {
    this.head = head;
    this.tail = tail;
    size = tail.size + 1;
  }

  public static <T> Env<T> empty() {
    return new Landmark<>();
  }

  /** Returns this environment with {@code value} at index 0. */
  public final Env<T> push(T value) {
    return (size & (STRIDE - 1)) == STRIDE - 1
        ? new Landmark<>(value, this)
        : new Env<>(value, this);
  }

  /** Pushes the values in order, so that the last gets index 0. */
  public final Env<T> pushAll(T[] values) {
    Env<T> env = this;
    for (T value : values) {
      env = env.push(value);
    }
    return env;
  }

  /** Returns this environment without index 0. */
  public final Env<T> pop() {
    return tail;
  }

  /** Returns the value at index 0, or null if there is none. */
  public final @Nullable T peek() {
    return head;
  }

  public final T get(int index) {
    // The nearest are by far the most used, and a loop costs more to enter than they do to reach.
    Env<T> env =
        index == 0
            ? this
            : index == 1 ? tail : index == 2 ? tail.tail : drop(Objects.checkIndex(index, size));
    T value = env.head;
    if (value == null) {
      throw new IndexOutOfBoundsException(index);
    }
    return value;
  }

  private Env<T> drop(int count) {
    int wanted = size - count;
    Env<T> env = this;
    while (env.size > wanted) {
      env =
          count > STRIDE && env instanceof Landmark<T> mark && mark.jump.size() >= wanted
              ? mark.jump
              : env.tail;
    }
    return env;
  }

  public final int size() {
    return size;
  }

  /** Returns at most {@code most} values, index 0 first. */
  public final List<T> first(int most) {
    List<T> values = new ArrayList<>();
    for (Env<T> env = this; env.size > 0 && values.size() < most; env = env.tail) {
      values.add(env.get(0));
    }
    return values;
  }
}
