package dev.fd4.testkit.hostile;

import com.sun.management.ThreadMXBean;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Value;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Measures, apart from the library's own accounts, how far some work goes past its limits. */
public final class Gauge {
  /** Holds the management classes, which are slow to load. */
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private static final @Nullable Method TOTAL = total();

  /**
   * How one piece of work ended.
   *
   * @param bytesOver what it allocated beyond its limit and a tenth
   * @param nanosOver how long it ran past its deadline, less the collector's pauses
   */
  public record Reading(String outcome, long bytesOver, long nanosOver) {
    public static final long ALLOWED_BYTES = 4 << 20;
    public static final long ALLOWED_NANOS = 100_000_000;
  }

  private final LongSupplier allocated;

  private Gauge(LongSupplier allocated) {
    this.allocated = allocated;
  }

  /** Returns a gauge of the current thread alone. */
  public static Gauge ofThisThread() {
    return new Gauge(THREADS::getCurrentThreadAllocatedBytes);
  }

  /** Returns a gauge of all threads but one, which covers virtual ones and the compiler's. */
  static Gauge ofAllBut(long threadId) {
    Method total = TOTAL;
    return total == null
        ? ofThisThread()
        : new Gauge(
            () -> {
              try {
                // The other thread must not move between the two readings by more than a little.
                for (long before = THREADS.getThreadAllocatedBytes(threadId);
                    ;
                    before = THREADS.getThreadAllocatedBytes(threadId)) {
                  long all = (Long) total.invoke(THREADS);
                  if (THREADS.getThreadAllocatedBytes(threadId) - before < 64 << 10) {
                    return all - before;
                  }
                }
              } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
              }
            });
  }

  private static @Nullable Method total() {
    try {
      return ThreadMXBean.class.getMethod("getTotalThreadAllocatedBytes");
    } catch (NoSuchMethodException e) {
      return null; // An early update of JDK 17.
    }
  }

  /** Does work that must end in a result or in one of the library's errors. */
  public Reading read(Limits limits, Supplier<?> work) {
    long pauses = pauseMillis();
    long bytes = allocated.getAsLong();
    long start = System.nanoTime();
    String outcome;
    try {
      Object unused = work.get();
      outcome = "a result";
    } catch (LimitExceededException e) {
      outcome = e.limit().name();
    } catch (Fd4Exception e) {
      outcome = e.getMessage().length() < 20_000 ? "an error" : "FAULT: a message is not clipped";
    } catch (RuntimeException | Error e) {
      outcome = "FAULT: " + e;
    }
    long nanos = System.nanoTime() - start - (pauseMillis() - pauses) * 1_000_000;
    long over = allocated.getAsLong() - bytes - limits.maxMemory() - limits.maxMemory() / 10;
    return new Reading(
        outcome,
        limits.maxMemory() == Long.MAX_VALUE ? Long.MIN_VALUE : over,
        limits.timeout().map(deadline -> nanos - deadline.toNanos()).orElse(Long.MIN_VALUE));
  }

  private static long pauseMillis() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .filter(collector -> !collector.getName().contains("Concurrent"))
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }

  /** Does to a result what a careless host would. */
  public static int handle(Value value) {
    int hash = 0;
    for (Supplier<Object> use :
        List.<Supplier<Object>>of(
            value::toString,
            () -> value.type().map(Object::toString),
            () -> value.toJava() instanceof BigInteger ? 0 : value.toJava().toString(),
            () -> value.toJava().hashCode())) {
      try {
        hash += use.get().hashCode();
      } catch (LimitExceededException e) {
        hash++;
      }
    }
    return hash;
  }
}
