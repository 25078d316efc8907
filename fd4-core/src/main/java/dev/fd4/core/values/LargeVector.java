package dev.fd4.core.values;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;

/**
 * A vector in pages. No page takes long to allocate, so making one heeds the limits as it goes. An
 * integer in it is kept unboxed, which spares the collector an old object that points to a million
 * young ones.
 */
final class LargeVector extends AbsVector {
  static final int PAGE = 1 << 14;

  private final int length;

  /** A slot that is null here holds the integer at the same place in {@link #integers}. */
  private final Object[][] pages;

  /**
   * Each integer with its sign bit flipped, and zero in any other slot. So the pages need not be
   * touched to read or to replace an integer, which saves a cache miss.
   */
  private final long[][] integers;

  LargeVector(Run run, int length, Object filling) {
    super(World.of(run), new Object[0]);
    this.length = length;
    pages = new Object[(length - 1) / PAGE + 1][];
    integers = new long[pages.length][];
    for (int p = 0; p < pages.length; p++) {
      pages[p] = filled(run, Math.min(PAGE, length - p * PAGE), filling);
    }
  }

  @Override
  public void reach(Reach reach) {
    if (isOwnedBy(reach.world())) {
      reach.add(pages);
      reach.add(integers);
    }
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public Object get(int index) {
    long[] page = integers[index / PAGE];
    long integer = page == null ? 0 : page[index % PAGE];
    Object value = integer != 0 && !isOverlaid() ? null : read(pages[index / PAGE], index % PAGE);
    return value != null ? value : (Object) (integer ^ Long.MIN_VALUE);
  }

  @Override
  @SuppressWarnings("NullAway") // The null stands for the integer.
  public void set(Run run, int index, Object value) {
    int p = index / PAGE;
    int slot = index % PAGE;
    if (!isOwnedBy(World.of(run))) {
      write(run, pages[p], slot, value);
    } else if (value instanceof Long boxed && boxed != Long.MIN_VALUE) {
      if (integers[p] == null) {
        run.allocate((long) Long.BYTES * pages[p].length);
        integers[p] = new long[pages[p].length];
      }
      if (integers[p][slot] == 0) {
        pages[p][slot] = null;
      }
      integers[p][slot] = boxed ^ Long.MIN_VALUE;
    } else {
      pages[p][slot] = value;
      if (integers[p] != null) {
        integers[p][slot] = 0;
      }
    }
  }
}
