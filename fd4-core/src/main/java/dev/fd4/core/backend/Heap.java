package dev.fd4.core.backend;

/** Tells whether the JVM's heap can take more. */
final class Heap {
  private static final Runtime RUNTIME = Runtime.getRuntime();
  private static final long CEILING = RUNTIME.maxMemory() / 10 * 9;

  private Heap() {}

  static boolean hasRoom(long bytes) {
    if (bytes > CEILING / 2) {
      return false;
    }
    if (fits(bytes)) {
      return true;
    }
    // What is in use counts garbage too: only a collection tells what is live.
    System.gc();
    return fits(bytes + CEILING / 10);
  }

  private static boolean fits(long bytes) {
    return RUNTIME.totalMemory() - RUNTIME.freeMemory() + bytes <= CEILING;
  }
}
