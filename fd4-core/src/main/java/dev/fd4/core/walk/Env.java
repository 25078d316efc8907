package dev.fd4.core.walk;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list indexed by de Bruijn index. Each node also points to a far ancestor (Myers's
 * applicative random-access stack), so {@link #push} takes constant time and {@link #get}
 * logarithmic time, even under 100,000 declarations.
 */
public final class Env<T> {
  private final @Nullable T head;
  private final Env<T> tail;
  private final Env<T> jump;
  private final int size;

  private Env() {
    head = null;
    tail = this;
    jump = this;
    size = 0;
  }

  private Env(T head, Env<T> tail) {
    this.head = head;
    this.tail = tail;
    Env<T> far = tail.jump;
    jump = tail.size - far.size == far.size - far.jump.size ? far.jump : tail;
    size = tail.size + 1;
  }

  public static <T> Env<T> empty() {
    return new Env<>();
  }

  /** Returns this environment with {@code value} at index 0. */
  public Env<T> push(T value) {
    return new Env<>(value, this);
  }

  /** Pushes the values in order, so that the last gets index 0. */
  public Env<T> pushAll(T[] values) {
    Env<T> env = this;
    for (T value : values) {
      env = env.push(value);
    }
    return env;
  }

  /** Returns this environment without index 0. */
  public Env<T> pop() {
    return tail;
  }

  public T get(int index) {
    int wanted = size - Objects.checkIndex(index, size);
    Env<T> env = this;
    while (env.size > wanted) {
      env = env.jump.size >= wanted ? env.jump : env.tail;
    }
    return Objects.requireNonNull(env.head);
  }

  public int size() {
    return size;
  }

  /** Returns at most {@code most} values, index 0 first. */
  public List<T> first(int most) {
    List<T> values = new ArrayList<>();
    for (Env<T> env = this; env.size > 0 && values.size() < most; env = env.tail) {
      values.add(env.get(0));
    }
    return values;
  }
}
