package dev.fd4.core.runtime;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Calls that HotSpot does not inline. It takes anything that has run a few hundred times for hot,
 * and would copy a slow path, with all that it calls, into every fast path that leads there.
 * Compiling those copies takes longer than many programs run. A library cannot give HotSpot
 * options, but it can rely on this: no method of over 325 bytes is inlined.
 */
public final class OutOfLine {
  private OutOfLine() {}

  /** Applies a function. With one that captures nothing, this allocates nothing. */
  public static <A, B, R> R apply(BiFunction<A, B, R> function, A a, B b) {
    switch (0) {
      case 1, 5, 9, 13, 17, 21, 25, 29, 33, 37, 41, 45, 49, 53, 57, 61, 65, 69, 73, 77, 81, 85 ->
          throw new AssertionError("the table of these cases only makes the method long");
      default -> {
        return function.apply(a, b);
      }
    }
  }

  /** Does something to an object. */
  public static <T> void accept(Consumer<T> action, T subject) {
    apply(OutOfLine::perform, action, subject);
  }

  /** Computes a value. */
  public static <T> T get(Supplier<T> work) {
    return apply((supplier, unused) -> supplier.get(), work, work);
  }

  private static <T> T perform(Consumer<T> action, T subject) {
    action.accept(subject);
    return subject;
  }
}
