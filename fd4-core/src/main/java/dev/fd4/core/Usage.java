package dev.fd4.core;

import dev.fd4.core.runtime.CurrentRun;
import dev.fd4.core.runtime.Meter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the guests that one thread has run have used, between {@link #record} and {@link #close}. It
 * covers every way in, whether or not the work succeeds. It is for that one thread until it is
 * closed.
 *
 * <pre>{@code
 * try (Usage used = Usage.record()) {
 *   program.run();
 *   bill(used.steps(), used.time(), used.bytes());
 * }
 * }</pre>
 */
public final class Usage implements AutoCloseable {
  private final Meter meter = new Meter(Limits.defaults(), null);
  private final @Nullable Meter outer = CurrentRun.meter();
  private final long startNanos;
  private boolean closed;
  private long nanos;
  private long bytes;

  private Usage() {
    meter.observe(outer);
    CurrentRun.swap(meter);
    startNanos = System.nanoTime();
  }

  /** Starts to record what this thread does. Recordings may nest. */
  public static Usage record() {
    return new Usage();
  }

  /**
   * Returns the steps, as {@link Limits#withMaxSteps} counts them, of the calls that have ended.
   */
  public long steps() {
    return meter.stepsTaken();
  }

  /** Returns the wall-clock time. */
  public Duration time() {
    return Duration.ofNanos(closed ? nanos : System.nanoTime() - startNanos);
  }

  /** Returns the bytes allocated, as {@link Limits#withMaxMemory} counts them. */
  public long bytes() {
    return closed ? bytes : meter.memory().allocated();
  }

  /**
   * Ends the recording, whose figures can still be read. Closing again does nothing.
   *
   * @throws IllegalStateException on another thread, or before a later recording is closed
   */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    if (!meter.equals(CurrentRun.meter())) {
      throw new IllegalStateException(
          "a recording is closed where it was started, the innermost first");
    }
    nanos = time().toNanos();
    bytes = bytes();
    closed = true;
    CurrentRun.swap(outer);
    meter.close();
  }

  @Override
  public String toString() {
    return steps() + " steps, " + time().toNanos() / 1e6 + " ms, " + bytes() + " bytes";
  }
}
