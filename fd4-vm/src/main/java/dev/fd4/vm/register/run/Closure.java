package dev.fd4.vm.register.run;

import dev.fd4.core.backend.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * A flat closure, the same for interpreted and translated code. Each of the first seven captured
 * values is a slot as on the {@link HeapStack}: a reference or, where that is null, an integer.
 * Programs make closures by the million, so there are three sizes, and each has room for integers
 * only if it holds any. This is the smallest.
 */
public sealed class Closure implements Procedure {
  /** How many captured values are held in fields. */
  public static final int MAX_FIELDS = 7;

  public static final Object[] NO_MORE = {};

  public final Routine code;
  public final @Nullable Object ref0;
  public final @Nullable Object ref1;

  public Closure(Routine code, @Nullable Object ref0, @Nullable Object ref1) {
    this.code = code;
    this.ref0 = ref0;
    this.ref1 = ref1;
  }

  /** The same, where some are integers. */
  public static final class TwoUnboxed extends Closure {
    public final long int0;
    public final long int1;

    public TwoUnboxed(
        Routine code, @Nullable Object ref0, @Nullable Object ref1, long int0, long int1) {
      super(code, ref0, ref1);
      this.int0 = int0;
      this.int1 = int1;
    }
  }

  /** A closure over three or four values. */
  public static sealed class Four extends Closure {
    public final @Nullable Object ref2;
    public final @Nullable Object ref3;

    public Four(
        Routine code,
        @Nullable Object ref0,
        @Nullable Object ref1,
        @Nullable Object ref2,
        @Nullable Object ref3) {
      super(code, ref0, ref1);
      this.ref2 = ref2;
      this.ref3 = ref3;
    }
  }

  /** The same, where some are integers. */
  public static final class FourUnboxed extends Four {
    public final long int0;
    public final long int1;
    public final long int2;
    public final long int3;

    public FourUnboxed(
        Routine code,
        @Nullable Object ref0,
        @Nullable Object ref1,
        @Nullable Object ref2,
        @Nullable Object ref3,
        long int0,
        long int1,
        long int2,
        long int3) {
      super(code, ref0, ref1, ref2, ref3);
      this.int0 = int0;
      this.int1 = int1;
      this.int2 = int2;
      this.int3 = int3;
    }
  }

  /** A closure over five values or more. */
  public static sealed class Many extends Four {
    public final @Nullable Object ref4;
    public final @Nullable Object ref5;
    public final @Nullable Object ref6;
    public final Object[] more;

    public Many(
        Routine code,
        @Nullable Object ref0,
        @Nullable Object ref1,
        @Nullable Object ref2,
        @Nullable Object ref3,
        @Nullable Object ref4,
        @Nullable Object ref5,
        @Nullable Object ref6,
        Object[] more) {
      super(code, ref0, ref1, ref2, ref3);
      this.ref4 = ref4;
      this.ref5 = ref5;
      this.ref6 = ref6;
      this.more = more;
    }
  }

  /** The same, where some are integers. */
  public static final class ManyUnboxed extends Many {
    public final long int0;
    public final long int1;
    public final long int2;
    public final long int3;
    public final long int4;
    public final long int5;
    public final long int6;

    public ManyUnboxed(
        Routine code,
        @Nullable Object ref0,
        @Nullable Object ref1,
        @Nullable Object ref2,
        @Nullable Object ref3,
        @Nullable Object ref4,
        @Nullable Object ref5,
        @Nullable Object ref6,
        Object[] more,
        long int0,
        long int1,
        long int2,
        long int3,
        long int4,
        long int5,
        long int6) {
      super(code, ref0, ref1, ref2, ref3, ref4, ref5, ref6, more);
      this.int0 = int0;
      this.int1 = int1;
      this.int2 = int2;
      this.int3 = int3;
      this.int4 = int4;
      this.int5 = int5;
      this.int6 = int6;
    }
  }

  /** Returns how many slots a closure over so many values has in fields. */
  public static int fields(int captures) {
    return captures <= 2 ? 2 : captures <= 4 ? 4 : MAX_FIELDS;
  }

  /** Returns the class of a closure over so many values. */
  public static Class<? extends Closure> layout(int captures, boolean unboxed) {
    return switch (fields(captures)) {
      case 2 -> unboxed ? TwoUnboxed.class : Closure.class;
      case 4 -> unboxed ? FourUnboxed.class : Four.class;
      default -> unboxed ? ManyUnboxed.class : Many.class;
    };
  }

  /** Returns whether a value is a closure that takes at least so many arguments. */
  public static boolean takes(@Nullable Object value, long count) {
    return value instanceof Closure closure && closure.code.arity >= count;
  }

  @Override
  public final int arity() {
    return code.arity;
  }
}
