package dev.fd4.vm.register.run;

import static dev.fd4.vm.register.code.Code.SELF;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ways to call a function {@code f}. A caller picks the one that suits the values it holds:
 *
 * <ul>
 *   <li>{@code callN} takes N references;
 *   <li>{@code slotsN} takes N {@linkplain Slots slots}, so integers travel unboxed, and {@code
 *       integerN} returns an unboxed integer too;
 *   <li>{@link #enter} finds everything on the heap stack.
 * </ul>
 *
 * <p>Each falls back on a more general one, and a translation overrides those of its arity. After
 * any of them the caller must check whether the stack is {@linkplain HeapStack#suspended
 * suspended}.
 */
public abstract class EntryPoints {
  /** The most arguments of a {@code callN}. */
  public static final int MAX_REFERENCES = 8;

  /** The most arguments of a {@code slotsN} or {@code integerN}. */
  public static final int MAX_SLOTS = 8;

  private static final int MAX_UNPADDED = 4;

  private final int arguments;

  /** Makes an entry for calls with so many arguments. */
  protected EntryPoints(int arguments) {
    this.arguments = arguments;
  }

  /** Returns the N of the {@code slotsN} for so many arguments. It ignores the slots left over. */
  public static int slots(int arguments) {
    return arguments <= MAX_UNPADDED ? arguments : MAX_SLOTS;
  }

  /**
   * Runs the call whose frame is at {@code depth}, leaving the result in its register 1. Returns
   * false if it suspends instead.
   */
  public abstract boolean enter(HeapStack stack, long depth);

  /** Returns the entry for applying {@code f} to so many arguments. */
  public static EntryPoints of(Object f, int count, EntryPoints indirect) {
    return f instanceof Closure closure && closure.code.arity == count
        ? closure.code.entry
        : indirect;
  }

  /** Calls with any number of arguments. */
  public final @Nullable Object call(Object f, HeapStack stack, long depth, Object... arguments) {
    Application.fill(stack, Depth.fp(depth), f, arguments);
    return result(enter(stack, depth), stack, depth);
  }

  /** Returns what {@link #enter} left, or null if it did not finish. */
  public static @Nullable Object result(boolean finished, HeapStack stack, long depth) {
    return finished ? stack.value(Depth.fp(depth) + SELF) : null;
  }

  /** Unboxes a result for a caller that guessed it to be an integer, or suspends if it is not. */
  public static long integer(@Nullable Object result, HeapStack stack, long depth) {
    if (result instanceof Long integer) {
      return integer;
    }
    return result == null ? 0 : stack.misfit(depth, result);
  }

  public @Nullable Object call0(Object f, HeapStack stack, long depth) {
    return call(f, stack, depth);
  }

  public @Nullable Object call1(Object f, HeapStack stack, long depth, Object a) {
    return call(f, stack, depth, a);
  }

  public @Nullable Object call2(Object f, HeapStack stack, long depth, Object a, Object b) {
    return call(f, stack, depth, a, b);
  }

  public @Nullable Object call3(
      Object f, HeapStack stack, long depth, Object a, Object b, Object c) {
    return call(f, stack, depth, a, b, c);
  }

  public @Nullable Object call4(
      Object f, HeapStack stack, long depth, Object a, Object b, Object c, Object d) {
    return call(f, stack, depth, a, b, c, d);
  }

  public @Nullable Object call5(
      Object f, HeapStack stack, long depth, Object a, Object b, Object c, Object d, Object e) {
    return call(f, stack, depth, a, b, c, d, e);
  }

  public @Nullable Object call6(
      Object f,
      HeapStack stack,
      long depth,
      Object a1,
      Object a2,
      Object a3,
      Object a4,
      Object a5,
      Object a6) {
    return call(f, stack, depth, a1, a2, a3, a4, a5, a6);
  }

  public @Nullable Object call7(
      Object f,
      HeapStack stack,
      long depth,
      Object a1,
      Object a2,
      Object a3,
      Object a4,
      Object a5,
      Object a6,
      Object a7) {
    return call(f, stack, depth, a1, a2, a3, a4, a5, a6, a7);
  }

  public @Nullable Object call8(
      Object f,
      HeapStack stack,
      long depth,
      Object a1,
      Object a2,
      Object a3,
      Object a4,
      Object a5,
      Object a6,
      Object a7,
      Object a8) {
    return call(f, stack, depth, a1, a2, a3, a4, a5, a6, a7, a8);
  }

  public @Nullable Object slots1(
      Object f, HeapStack stack, long depth, @Nullable Object a, long aInt) {
    return call1(f, stack, depth, Slots.box(a, aInt));
  }

  public long integer1(Object f, HeapStack stack, long depth, @Nullable Object a, long aInt) {
    return integer(slots1(f, stack, depth, a, aInt), stack, depth);
  }

  public @Nullable Object slots2(
      Object f,
      HeapStack stack,
      long depth,
      @Nullable Object a,
      long aInt,
      @Nullable Object b,
      long bInt) {
    return call2(f, stack, depth, Slots.box(a, aInt), Slots.box(b, bInt));
  }

  public long integer2(
      Object f,
      HeapStack stack,
      long depth,
      @Nullable Object a,
      long aInt,
      @Nullable Object b,
      long bInt) {
    return integer(slots2(f, stack, depth, a, aInt, b, bInt), stack, depth);
  }

  public @Nullable Object slots3(
      Object f,
      HeapStack stack,
      long depth,
      @Nullable Object a,
      long aInt,
      @Nullable Object b,
      long bInt,
      @Nullable Object c,
      long cInt) {
    return call3(f, stack, depth, Slots.box(a, aInt), Slots.box(b, bInt), Slots.box(c, cInt));
  }

  public long integer3(
      Object f,
      HeapStack stack,
      long depth,
      @Nullable Object a,
      long aInt,
      @Nullable Object b,
      long bInt,
      @Nullable Object c,
      long cInt) {
    return integer(slots3(f, stack, depth, a, aInt, b, bInt, c, cInt), stack, depth);
  }

  public @Nullable Object slots4(
      Object f,
      HeapStack stack,
      long depth,
      @Nullable Object a,
      long aInt,
      @Nullable Object b,
      long bInt,
      @Nullable Object c,
      long cInt,
      @Nullable Object d,
      long dInt) {
    return call4(
        f,
        stack,
        depth,
        Slots.box(a, aInt),
        Slots.box(b, bInt),
        Slots.box(c, cInt),
        Slots.box(d, dInt));
  }

  public long integer4(
      Object f,
      HeapStack stack,
      long depth,
      @Nullable Object a,
      long aInt,
      @Nullable Object b,
      long bInt,
      @Nullable Object c,
      long cInt,
      @Nullable Object d,
      long dInt) {
    return integer(slots4(f, stack, depth, a, aInt, b, bInt, c, cInt, d, dInt), stack, depth);
  }

  public @Nullable Object slots8(
      Object f,
      HeapStack stack,
      long depth,
      @Nullable Object a1,
      long n1,
      @Nullable Object a2,
      long n2,
      @Nullable Object a3,
      long n3,
      @Nullable Object a4,
      long n4,
      @Nullable Object a5,
      long n5,
      @Nullable Object a6,
      long n6,
      @Nullable Object a7,
      long n7,
      @Nullable Object a8,
      long n8) {
    Object[] all = {
      Slots.box(a1, n1),
      Slots.box(a2, n2),
      Slots.box(a3, n3),
      Slots.box(a4, n4),
      Slots.box(a5, n5),
      Slots.box(a6, n6),
      Slots.box(a7, n7),
      Slots.box(a8, n8)
    };
    return call(f, stack, depth, Arrays.copyOf(all, arguments));
  }

  public long integer8(
      Object f,
      HeapStack stack,
      long depth,
      @Nullable Object a1,
      long n1,
      @Nullable Object a2,
      long n2,
      @Nullable Object a3,
      long n3,
      @Nullable Object a4,
      long n4,
      @Nullable Object a5,
      long n5,
      @Nullable Object a6,
      long n6,
      @Nullable Object a7,
      long n7,
      @Nullable Object a8,
      long n8) {
    return integer(
        slots8(f, stack, depth, a1, n1, a2, n2, a3, n3, a4, n4, a5, n5, a6, n6, a7, n7, a8, n8),
        stack,
        depth);
  }
}
