package dev.fd4.core.runtime;

/** Measures the room left on the current thread's stack, which no API tells. */
public final class JavaStack {
  /** The least that a frame of {@link #descend} takes: sixteen longs live across its call. */
  private static final int FRAME_BYTES = 128;

  private final long[] cells = new long[16];
  private int frames;

  private JavaStack() {}

  /** Returns a lower bound on the free bytes, looking no further than {@code enough}. */
  public static int room(int enough) {
    JavaStack probe = new JavaStack();
    try {
      probe.descend(enough / FRAME_BYTES);
      return enough;
    } catch (StackOverflowError e) {
      // Harmless here: the probe holds no lock and initialises no class.
      return probe.frames * FRAME_BYTES;
    }
  }

  private void descend(int wanted) {
    if (++frames >= wanted) {
      return;
    }
    long[] c = cells;
    long c0 = c[0]++;
    long c1 = c[1]++;
    long c2 = c[2]++;
    long c3 = c[3]++;
    long c4 = c[4]++;
    long c5 = c[5]++;
    long c6 = c[6]++;
    long c7 = c[7]++;
    long c8 = c[8]++;
    long c9 = c[9]++;
    long c10 = c[10]++;
    long c11 = c[11]++;
    long c12 = c[12]++;
    long c13 = c[13]++;
    long c14 = c[14]++;
    long c15 = c[15]++;
    descend(wanted);
    // Each step depends on the call's effect, so no compiler can combine the values before it.
    long mixed = (((((((c[0] ^ c0) * c1) ^ c2) * c3) ^ c4) * c5) ^ c6) * c7;
    c[0] = (((((((mixed ^ c8) * c9) ^ c10) * c11) ^ c12) * c13) ^ c14) * c15;
  }
}
