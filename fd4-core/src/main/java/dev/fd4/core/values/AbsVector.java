package dev.fd4.core.values;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.CurrentRun;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import java.util.Arrays;

/**
 * KLambda's mutable vector, indexed from zero. Only the world that made it changes it in place, and
 * only until that world's next snapshot. Any other write is seen by the writer alone.
 */
public sealed class AbsVector implements Reach.Selective permits LargeVector {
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
    if (isOwnedBy(reach.world())) {
      reach.add(slots);
    }
  }

  /** Returns whether its slots are one array, as the constructor takes them, rather than pages. */
  public final boolean isInOnePiece() {
    return !(this instanceof LargeVector);
  }

  public int length() {
    return slots.length;
  }

  public Object get(int index) {
    return read(slots, index);
  }

  public void set(Run run, int index, Object value) {
    write(run, slots, index, value);
  }

  @SuppressWarnings("ReferenceEquality") // An epoch is nothing but an identity.
  final boolean isOwnedBy(World world) {
    return owner == world.epoch();
  }

  final boolean isOverlaid() {
    return overlaid;
  }

  final Object read(Object[] array, int index) {
    return overlaid ? CurrentRun.world().read(array, index) : array[index];
  }

  final void write(Run run, Object[] array, int index, Object value) {
    World world = World.of(run);
    if (isOwnedBy(world)) {
      array[index] = value;
    } else {
      if (!overlaid) {
        overlaid = true;
      }
      world.write(run, array, index, value);
    }
  }

  /** Returns a vector with that value in every slot, once the run has been charged for it. */
  public static AbsVector allocate(Run run, long size, Object filling) {
    if (size <= 2 * LargeVector.PAGE) {
      return new AbsVector(World.of(run), filled(run, (int) size, filling));
    }
    Meter.of(run).ensureRoom(Reach.REFERENCE_BYTES * Math.min(size, Long.MAX_VALUE / 16));
    if (size > MAX_SIZE) {
      throw Effort.tooLarge("a vector has at most " + MAX_SIZE + " slots");
    }
    return new LargeVector(run, (int) size, filling);
  }

  static Object[] filled(Run run, int size, Object filling) {
    run.allocate((long) Reach.REFERENCE_BYTES * size);
    Object[] slots = new Object[size];
    Arrays.fill(slots, filling);
    return slots;
  }

  /**
   * Returns whether a value is a vector with that symbol in its first slot, as Shen tags its own.
   */
  public static boolean isTagged(Object value, Symbol tag) {
    return value instanceof AbsVector vector && vector.length() > 0 && tag.equals(vector.get(0));
  }

  /** Returns the slot that a guest's index names. */
  public int slot(Object index) {
    if (index instanceof Long i && i >= 0 && i < length()) {
      return i.intValue();
    }
    return Numbers.index(index, length(), "vector");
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
