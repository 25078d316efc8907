package dev.fd4.vm.register.run;

import dev.fd4.core.backend.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * A flat closure, the same for interpreted and translated code. Each of the first four captured
 * values is a slot as on the {@link HeapStack}: a reference or, where that is null, an integer. The
 * fields are set when it is made and never again.
 */
public sealed class Closure implements Procedure {
  /** How many captured values a plain closure holds. */
  public static final int NARROW = 2;

  /** How many captured values are held in fields. */
  public static final int WIDE = 4;

  public final Routine code;
  public @Nullable Object ref0;
  public @Nullable Object ref1;
  public long int0;
  public long int1;

  /** Values that are set here, rather than afterwards, cost no clearing and no write barrier. */
  public Closure(Routine code, @Nullable Object ref0, long int0, @Nullable Object ref1, long int1) {
    this.code = code;
    this.ref0 = ref0;
    this.int0 = int0;
    this.ref1 = ref1;
    this.int1 = int1;
  }

  /** A closure over more than two values. */
  public static final class Wide extends Closure {
    public static final Object[] NO_MORE = {};

    public @Nullable Object ref2;
    public @Nullable Object ref3;
    public long int2;
    public long int3;
    public final Object[] more;

    public Wide(
        Routine code,
        @Nullable Object ref0,
        long int0,
        @Nullable Object ref1,
        long int1,
        @Nullable Object ref2,
        long int2,
        @Nullable Object ref3,
        long int3,
        Object[] more) {
      super(code, ref0, int0, ref1, int1);
      this.ref2 = ref2;
      this.int2 = int2;
      this.ref3 = ref3;
      this.int3 = int3;
      this.more = more;
    }
  }

  /** Returns whether a value is a closure that takes at least so many arguments. */
  public static boolean takes(@Nullable Object value, long count) {
    return value instanceof Closure closure && closure.code.arity >= count;
  }

  /** Returns a closure whose captured values are yet to be {@linkplain #capture filled in}. */
  static Closure blank(Routine code) {
    if (code.captures <= NARROW) {
      return new Closure(code, null, 0, null, 0);
    }
    Object[] more = code.captures > WIDE ? new Object[code.captures - WIDE] : Wide.NO_MORE;
    return new Wide(code, null, 0, null, 0, null, 0, null, 0, more);
  }

  final void capture(int index, @Nullable Object ref, long integer) {
    switch (index) {
      case 0 -> {
        ref0 = ref;
        int0 = integer;
      }
      case 1 -> {
        ref1 = ref;
        int1 = integer;
      }
      case 2 -> {
        ((Wide) this).ref2 = ref;
        ((Wide) this).int2 = integer;
      }
      case 3 -> {
        ((Wide) this).ref3 = ref;
        ((Wide) this).int3 = integer;
      }
      default -> ((Wide) this).more[index - WIDE] = Slots.box(ref, integer);
    }
  }

  /** Copies a captured value to a slot. */
  final void load(int index, @Nullable Object[] refs, long[] ints, int slot) {
    switch (index) {
      case 0 -> Slots.set(refs, ints, slot, ref0, int0);
      case 1 -> Slots.set(refs, ints, slot, ref1, int1);
      case 2 -> Slots.set(refs, ints, slot, ((Wide) this).ref2, ((Wide) this).int2);
      case 3 -> Slots.set(refs, ints, slot, ((Wide) this).ref3, ((Wide) this).int3);
      default -> Slots.setUnboxed(refs, ints, slot, ((Wide) this).more[index - WIDE]);
    }
  }

  @Override
  public final int arity() {
    return code.arity;
  }
}
