package dev.fd4.core.runtime;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The JVM's counts of the bytes that threads allocate. It is loaded on first need, as that is slow.
 */
final class ThreadCounts {
  /** Stands for the current thread, when it is a platform thread or nothing is counted. */
  static final long OWN = 0;

  private static final boolean PRESENT = probe();

  private ThreadCounts() {}

  /** A trimmed JDK lacks the module, and another JVM may lack the counter. */
  private static boolean probe() {
    try {
      Bean.bytes(OWN);
      return true;
    } catch (LinkageError | RuntimeException e) {
      return false;
    }
  }

  /** Returns the thread whose count includes what the current one allocates. */
  static long counted() {
    Thread current = Thread.currentThread();
    return PRESENT && current.getClass().getName().equals("java.lang.VirtualThread")
        ? Bean.carrier(current)
        : OWN;
  }

  /** Returns what that thread has ever allocated, or -1 if that is not known. */
  static long bytes(long thread) {
    return PRESENT ? Bean.bytes(thread) : -1;
  }

  private static final class Bean {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Map<String, Long> CARRIERS = new ConcurrentHashMap<>();

    static long bytes(long thread) {
      long bytes =
          thread == OWN
              ? THREADS.getCurrentThreadAllocatedBytes()
              : THREADS.getThreadAllocatedBytes(thread);
      if (bytes < 0 && thread != OWN) {
        CARRIERS.clear(); // That carrier has ended, and another has its name.
      }
      return bytes;
    }

    /** No API gives the carrier, but a running virtual thread's description ends in its name. */
    static long carrier(Thread virtual) {
      String description = virtual.toString();
      return CARRIERS.computeIfAbsent(
          description.substring(description.lastIndexOf('@') + 1), Bean::find);
    }

    private static long find(String name) {
      for (ThreadInfo thread : THREADS.getThreadInfo(THREADS.getAllThreadIds())) {
        if (thread != null && thread.getThreadName().equals(name)) {
          return thread.getThreadId();
        }
      }
      return OWN;
    }
  }
}
