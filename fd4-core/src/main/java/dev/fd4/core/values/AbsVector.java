package dev.fd4.core.values;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import java.util.Arrays;

/** KLambda's mutable vector, indexed from zero. Not thread-safe. */
public final class AbsVector {
  /** What a slot holds until something is stored in it. */
  public static final Symbol UNSET = Symbol.of("shen.fail!");

  /** What Shen keeps in the first slot of a tuple. */
  public static final Symbol TUPLE = Symbol.of("shen.tuple");

  private static final int MAX_SIZE = Integer.MAX_VALUE - 8;

  public final Object[] slots;

  /** Makes a vector that owns {@code slots}, none of which is null. */
  public AbsVector(Object[] slots) {
    this.slots = slots;
  }

  /** Returns a vector of unset slots, once the run has been charged for it. */
  public static AbsVector allocate(Run run, long size) {
    run.allocate(8 * Math.min(size, Long.MAX_VALUE / 16));
    if (size > MAX_SIZE) {
      throw Effort.tooLarge("a vector has at most " + MAX_SIZE + " slots");
    }
    Object[] slots = new Object[(int) size];
    Arrays.fill(slots, UNSET);
    return new AbsVector(slots);
  }

  /** Returns the slot that a guest's index names. */
  public int slot(Object index) {
    if (index instanceof Long i && i >= 0 && i < slots.length) {
      return i.intValue();
    }
    return Numbers.index(index, slots.length, "vector");
  }

  /**
   * Returns {@code value} as a vector.
   *
   * @throws GuestError if it is not one
   */
  public static AbsVector cast(Object value) {
    if (value instanceof AbsVector vector) {
      return vector;
    }
    throw DataPrimitives.expected("a vector", value);
  }

  @Override
  public String toString() {
    return Notation.brief(this);
  }
}
