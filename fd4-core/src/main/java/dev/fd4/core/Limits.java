package dev.fd4.core;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one run may use. {@link Long#MAX_VALUE} means no limit. Immutable and thread-safe.
 *
 * <pre>{@code
 * Limits.defaults().withMaxSteps(1_000_000).withTimeout(Duration.ofSeconds(2))
 * }</pre>
 */
public final class Limits implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long NONE = Long.MAX_VALUE;
  private static final Limits DEFAULTS = new Limits(NONE, 10_000_000, NONE, 64L << 20, NONE, NONE);

  private final long steps;
  private final long depth;
  private final long memory;
  private final long output;
  private final long nanos;
  private final long retained;

  private Limits(long steps, long depth, long memory, long output, long nanos, long retained) {
    this.steps = steps;
    this.depth = depth;
    this.memory = memory;
    this.output = output;
    this.nanos = nanos;
    this.retained = retained;
  }

  /** Returns ten million frames, 64 MB of captured output, and no other limit. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /**
   * Returns limits for code that you do not trust, as a start for your own: 100 million steps,
   * 100,000 frames, two seconds, 256 MB allocated, 16 MB retained and a million characters of
   * output.
   */
  public static Limits untrusted() {
    return new Limits(100_000_000, 100_000, 256L << 20, 1_000_000, 2_000_000_000, 16L << 20);
  }

  /**
   * Limits the steps. A step is a transition on the textbook machines and a call or a turn of a
   * loop on the others, so the count for one program differs between back ends.
   */
  public Limits withMaxSteps(long steps) {
    return new Limits(positive(steps, "step"), depth, memory, output, nanos, retained);
  }

  /** Limits the frames that wait for a result at any one time. */
  public Limits withMaxDepth(long frames) {
    return new Limits(steps, positive(frames, "depth"), memory, output, nanos, retained);
  }

  /** Limits the bytes that the run allocates in all, garbage included. */
  public Limits withMaxMemory(long bytes) {
    return new Limits(steps, depth, positive(bytes, "memory"), output, nanos, retained);
  }

  /**
   * Limits the bytes that an engine, a session or a run keeps alive, from one call to the next too.
   * Garbage does not count, nor does what a snapshot shares. A guest that is over this limit may
   * still make short calls, so that it can drop what it keeps.
   */
  public Limits withMaxRetained(long bytes) {
    return new Limits(steps, depth, memory, output, nanos, positive(bytes, "retained memory"));
  }

  /** Limits the characters of captured output. Output that is sent elsewhere has no limit. */
  public Limits withMaxOutput(long characters) {
    return new Limits(steps, depth, memory, positive(characters, "output"), nanos, retained);
  }

  /** Limits the wall-clock time. */
  public Limits withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("the time limit must be positive, not " + timeout);
    }
    boolean endless = timeout.compareTo(Duration.ofNanos(NONE)) >= 0;
    return new Limits(steps, depth, memory, output, endless ? NONE : timeout.toNanos(), retained);
  }

  /** Returns the step limit. */
  public long maxSteps() {
    return steps;
  }

  /** Returns the depth limit in frames. */
  public long maxDepth() {
    return depth;
  }

  /** Returns the allocation limit in bytes. */
  public long maxMemory() {
    return memory;
  }

  /** Returns the limit on retained memory in bytes. */
  public long maxRetained() {
    return retained;
  }

  /** Returns the limit on captured output in characters. */
  public long maxOutput() {
    return output;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeout() {
    return nanos == NONE ? Optional.empty() : Optional.of(Duration.ofNanos(nanos));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits that && Arrays.equals(all(), that.all());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(all());
  }

  private long[] all() {
    return new long[] {steps, depth, memory, output, nanos, retained};
  }

  private static long positive(long value, String name) {
    if (value <= 0) {
      throw new IllegalArgumentException("the " + name + " limit must be positive, not " + value);
    }
    return value;
  }

  /** The fields are the serial form, so they are checked as if a caller had given them. */
  private Object readResolve() throws InvalidObjectException {
    if (Arrays.stream(all()).anyMatch(limit -> limit <= 0)) {
      throw new InvalidObjectException("a limit must be positive");
    }
    return this;
  }
}
