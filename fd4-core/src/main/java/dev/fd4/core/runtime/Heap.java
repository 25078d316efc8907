package dev.fd4.core.runtime;

import java.lang.ref.WeakReference;

/** Tells whether the JVM's heap can take more. */
final class Heap {
  private static final Runtime RUNTIME = Runtime.getRuntime();

  /**
   * What may be in use before runs are stopped, so that the host's other threads still have room.
   */
  static final long CEILING = RUNTIME.maxMemory() / 10 * 9;

  private Heap() {}

  /** Returns the bytes that fit beside what is in use, garbage included. */
  static long room() {
    return CEILING - (RUNTIME.totalMemory() - RUNTIME.freeMemory());
  }

  /**
   * Collects the garbage, and returns whether so many bytes then fit with room to spare. If the JVM
   * ignores the request, nothing is known of what is live, and the allocation may as well be tried.
   */
  static boolean fitsOnceCollected(long bytes) {
    WeakReference<Object> garbage = new WeakReference<>(new Object());
    System.gc();
    return !garbage.refersTo(null) || room() >= bytes + CEILING / 10;
  }
}
