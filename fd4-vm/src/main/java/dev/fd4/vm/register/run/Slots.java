package dev.fd4.vm.register.run;

import org.jspecify.annotations.Nullable;

/**
 * A slot holds a value as a reference and an integer. A null reference means that the value is the
 * integer, so integers need no boxes. A boxed {@link Long} is a legal reference too.
 */
public final class Slots {
  private Slots() {}

  public static Object box(@Nullable Object ref, long integer) {
    return ref == null ? Long.valueOf(integer) : ref;
  }

  private static void set(
      @Nullable Object[] refs, long[] ints, int slot, @Nullable Object ref, long integer) {
    if (ref == null) {
      refs[slot] = null;
      ints[slot] = integer;
    } else {
      refs[slot] = ref;
    }
  }

  /** Puts a value in a slot, an integer as arithmetic wants it. */
  static void setUnboxed(@Nullable Object[] refs, long[] ints, int slot, Object value) {
    if (value instanceof Long integer) {
      set(refs, ints, slot, null, integer);
    } else {
      refs[slot] = value;
    }
  }

  public static boolean isInteger(@Nullable Object ref) {
    return ref == null || ref instanceof Long;
  }

  /** Returns the value of a slot that {@link #isInteger}. */
  public static long unbox(@Nullable Object ref, long integer) {
    return ref == null ? integer : (Long) ref;
  }
}
