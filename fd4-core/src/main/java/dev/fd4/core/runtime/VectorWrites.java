package dev.fd4.core.runtime;

import dev.fd4.core.backend.Run;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one world has written into vectors that a snapshot shares. A vector is copied a page at a
 * time, so that a write to a large table costs little. Vectors are known by their arrays.
 */
final class VectorWrites implements Reach.Selective {
  private static final int PAGE = 128;

  /** The writes that were made before the snapshot, to vectors that an earlier one had frozen. */
  private final Map<Object[], Object[][]> inherited;

  /** For each vector, its pages. One that is null is as it was inherited. */
  private final IdentityHashMap<Object[], Object[][]> own = new IdentityHashMap<>(2);

  VectorWrites(Map<Object[], Object[][]> inherited) {
    this.inherited = inherited;
  }

  static Object read(Map<Object[], Object[][]> writes, Object[] slots, int index) {
    Object[] page = page(writes, slots, index);
    return page == null ? slots[index] : page[index % PAGE];
  }

  Object read(Object[] slots, int index) {
    Object[] page = page(own, slots, index);
    return page == null ? read(inherited, slots, index) : page[index % PAGE];
  }

  private static Object @Nullable [] page(
      Map<Object[], Object[][]> writes, Object[] slots, int index) {
    Object[][] pages = writes.get(slots);
    return pages == null ? null : pages[index / PAGE];
  }

  void write(Run run, Object[] slots, int index, Object value) {
    Object[][] pages = own.get(slots);
    if (pages == null) {
      run.allocate(64 + 8L * slots.length / PAGE);
      pages = new Object[(slots.length + PAGE - 1) / PAGE][];
      own.put(slots, pages);
    }
    if (pages[index / PAGE] == null) {
      int first = index - index % PAGE;
      int end = Math.min(slots.length, first + PAGE);
      run.allocate(8L * (end - first));
      Object[] earlier = page(inherited, slots, index);
      pages[index / PAGE] =
          earlier != null ? earlier.clone() : Arrays.copyOfRange(slots, first, end);
    }
    pages[index / PAGE][index % PAGE] = value;
  }

  @Override
  public void reach(Reach reach) {
    reach.addAll(own.values());
  }

  /** Returns all the writes, for a snapshot. There must be no more. */
  @SuppressWarnings("IdentityHashMapUsage") // Arrays have no other equality.
  Map<Object[], Object[][]> freeze() {
    Map<Object[], Object[][]> all = new IdentityHashMap<>(inherited);
    own.forEach(
        (slots, pages) -> {
          Object[][] earlier = all.put(slots, pages);
          for (int p = 0; earlier != null && p < pages.length; p++) {
            pages[p] = pages[p] == null ? earlier[p] : pages[p];
          }
        });
    return all;
  }
}
