package dev.fd4.vm.register.run;

/**
 * The {@code depth} argument of translated code. Its high half is the bytes of Java stack that
 * calls may yet use, and its low half is where the frame would lie on the {@link HeapStack}. So a
 * call updates both with one addition, and the budget is spent when the whole is negative.
 */
public final class Depth {
  /** The least that a call is charged, which lets a budget of bytes bound the frames too. */
  public static final int MIN_FRAME_BYTES = 128;

  private Depth() {}

  static long of(int budget, int fp) {
    return ((long) budget << 32) | fp;
  }

  /**
   * Returns what to add for a call that takes so many bytes and whose frame starts at an offset.
   */
  public static long call(int bytes, int offset) {
    return offset - ((long) bytes << 32);
  }

  public static int fp(long depth) {
    return (int) depth;
  }

  static int budget(long depth) {
    return (int) (depth >> 32);
  }

  static boolean isSpent(long depth) {
    return depth < 0;
  }
}
