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
    return Management.PRESENT ? Counter.read() : -1;
  }

  /** Loaded on first need, since the management classes are slow to start. */
  private static final class Management {
    static final boolean PRESENT = probe();

    /** A trimmed JDK lacks the module, and another JVM may lack the counter. */
    private static boolean probe() {
      try {
        Counter.read();
        return true;
      } catch (LinkageError | RuntimeException e) {
        return false;
      }
    }
  }

  private static final class Counter {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    static long read() {
      return THREADS.getCurrentThreadAllocatedBytes();
    }
  }
}
