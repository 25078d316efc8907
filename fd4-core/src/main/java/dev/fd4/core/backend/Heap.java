package dev.fd4.core.backend;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;

/** Tells whether the JVM's heap can take more, and how much this thread has taken. */
final class Heap {
  private static final Runtime RUNTIME = Runtime.getRuntime();

  /**
   * What may be in use before runs are stopped, so that the host's other threads still have room.
   */
  static final long CEILING = RUNTIME.maxMemory() / 10 * 9;

  private Heap() {}

  /** Returns whether so many bytes fit beside what is in use, garbage included. */
  static boolean fits(long bytes) {
    return bytes <= CEILING - (RUNTIME.totalMemory() - RUNTIME.freeMemory());
  }

  /**
   * Collects the garbage, and returns whether so many bytes then fit with room to spare. If the JVM
   * ignores the request, nothing is known of what is live, and the allocation may as well be tried.
   */
  static boolean fitsOnceCollected(long bytes) {
    WeakReference<Object> garbage = new WeakReference<>(new Object());
    System.gc();
    return !garbage.refersTo(null) || fits(bytes + CEILING / 10);
  }

  /**
   * Returns the bytes that this thread has ever allocated, or -1 if the JVM does not count them.
   */
  static long allocatedByThread() {
    return Management.THREADS.getCurrentThreadAllocatedBytes();
  }

  /** Loaded on first need, since the management classes are slow to start. */
  private static final class Management {
    static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  }
}
