package dev.fd4.core.values;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.CurrentRun;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import java.util.Arrays;

/**
 * KLambda's mutable vector, indexed from zero. Only the world that made it changes it in place, and
 * only until that world's next snapshot. Any other write is seen by the writer alone.
 */
public final class AbsVector implements Reach.Selective {
  /** What a slot holds until something is stored in it. */
  public static final Symbol UNSET = Symbol.of("shen.fail!");

  /** What Shen keeps in the first slot of a tuple. */
  public static final Symbol TUPLE = Symbol.of("shen.tuple");

  private static final int MAX_SIZE = Integer.MAX_VALUE - 8;

  private final Object[] slots;
  private final Object owner;

  /**
   * Whether any world has writes of its own to it. Such a world has set it, or its ancestor has.
   */
  private boolean overlaid;

  /** Makes a vector that takes over {@code slots}, none of which is null by the time it is used. */
  public AbsVector(World world, Object[] slots) {
    this.slots = slots;
    this.owner = world.epoch();
  }

  @Override
  public void reach(Reach reach) {
    if (owner.equals(reach.world().epoch())) {
      reach.add(slots);
    }
  }

  public int length() {
    return slots.length;
  }

  public Object get(int index) {
    return overlaid ? CurrentRun.world().read(slots, index) : slots[index];
  }

  @SuppressWarnings("ReferenceEquality") // An epoch is nothing but an identity.
  public void set(Run run, int index, Object value) {
    World world = World.of(run);
    if (owner == world.epoch()) {
      slots[index] = value;
    } else {
      if (!overlaid) {
        overlaid = true;
      }
      world.write(run, slots, index, value);
    }
  }

  /** Returns a vector with that value in every slot, once the run has been charged for it. */
  public static AbsVector allocate(Run run, long size, Object filling) {
    run.allocate(Reach.REFERENCE_BYTES * Math.min(size, Long.MAX_VALUE / 16));
    if (size > MAX_SIZE) {
      throw Effort.tooLarge("a vector has at most " + MAX_SIZE + " slots");
    }
    Object[] slots = new Object[(int) size];
    Arrays.fill(slots, filling);
    return new AbsVector(World.of(run), slots);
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
