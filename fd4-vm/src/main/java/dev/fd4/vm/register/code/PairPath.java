package dev.fd4.vm.register.code;

import dev.fd4.core.values.Pair;

/** A series of heads and tails as a number: one bit for each, the first lowest, and then a 1. */
public final class PairPath {
  public static final long EMPTY = 1;

  private PairPath() {}

  public static int length(long path) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(path);
  }

  /** Returns a path with one more step at its end. */
  public static long then(long path, boolean tail) {
    return path + ((tail ? 2L : 1L) << length(path));
  }

  public static boolean startsWithTail(long path) {
    return (path & 1) != 0;
  }

  public static long rest(long path) {
    return path >>> 1;
  }

  /** Follows a path that is known to lead through pairs. */
  public static Object follow(Object value, long path) {
    for (; path != EMPTY; path = rest(path)) {
      value = startsWithTail(path) ? ((Pair) value).tail : ((Pair) value).head;
    }
    return value;
  }
}
