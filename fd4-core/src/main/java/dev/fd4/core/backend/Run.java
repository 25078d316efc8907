package dev.fd4.core.backend;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import dev.fd4.core.runtime.CurrentRun;
import dev.fd4.core.runtime.JavaStack;
import dev.fd4.core.runtime.MemoryAccount;
import dev.fd4.core.runtime.Meter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a machine and its primitives share while guest code runs: the globals, the output and the
 * account of the limits. Each outermost {@link #evaluate} or {@link #apply} opens a new account;
 * calls from inside a host function draw on the one that is open, even if they are calls of another
 * run. Not thread-safe.
 */
public final class Run {
  /** The Java stack that must be free for a host function to call back into guest code. */
  private static final int REENTRY_BYTES = 24 << 10;

  /** And for it to start another run, whose back end does not know that the stack is in use. */
  private static final int NEW_RUN_BYTES = 64 << 10;

  static {
    Meter.findBy(
        new Function<Run, Meter>() {
          @Override
          public Meter apply(Run run) {
            return run.meter;
          }
        });
  }

  private final Backend backend;
  private final Globals globals;
  private final Limits limits;
  private final Appendable output;
  private final Meter meter;

  private @Nullable Object machineState;

  /** Prepares a run on {@code backend} whose printing goes to {@code output}. */
  public Run(Backend backend, Globals globals, Limits limits, Appendable output) {
    this.backend = backend;
    this.globals = globals;
    this.limits = limits;
    this.output = output;
    this.meter = new Meter(limits, this);
  }

  /**
   * Runs compiled code and returns its value.
   *
   * @throws EvaluationException if it fails
   * @throws LimitExceededException if it passes a limit
   */
  public Object evaluate(Executable code) {
    Meter outer = enter();
    try {
      return finished(code.execute(this));
    } catch (GuestError | OutOfMemoryError | StackOverflowError e) {
      throw translate(e);
    } finally {
      leave(outer);
    }
  }

  /** Applies a guest function, failing as {@link #evaluate} does. */
  public Object apply(Object function, Object... arguments) {
    Meter outer = enter();
    try {
      return finished(backend.apply(this, function, arguments));
    } catch (GuestError | OutOfMemoryError | StackOverflowError e) {
      throw translate(e);
    } finally {
      leave(outer);
    }
  }

  /** Applies a guest function from integers to an integer, failing as {@link #evaluate} does. */
  public long applyAsLong(Object function, long... arguments) {
    Meter outer = enter();
    try {
      long result = backend.applyAsLong(this, function, arguments);
      finished(function);
      return result;
    } catch (GuestError | OutOfMemoryError | StackOverflowError e) {
      throw translate(e);
    } finally {
      leave(outer);
    }
  }

  /** Makes this run's account the thread's, and returns the one that was. */
  private @Nullable Meter enter() {
    Meter caller = CurrentRun.swap(meter);
    try {
      if (meter.entries == 0) {
        meter.open(caller);
        requireJavaStack(NEW_RUN_BYTES);
      } else {
        requireJavaStack(REENTRY_BYTES);
        checkDepth(meter.entries);
        meter.charge(1);
      }
    } catch (RuntimeException | Error refused) {
      meter.entries++;
      leave(caller);
      throw refused;
    }
    meter.entries++;
    return caller;
  }

  /** A single call back into guest code always fits, and is common enough to spare the probe. */
  private void requireJavaStack(int bytes) {
    if (meter.runsWaiting + meter.entries > 1 && JavaStack.room(bytes) < bytes) {
      throw javaStackFull();
    }
  }

  private Object finished(Object result) {
    if (meter.entries == 1) {
      meter.finish(result);
    }
    return result;
  }

  private void leave(@Nullable Meter outer) {
    CurrentRun.swap(outer);
    if (--meter.entries == 0) {
      meter.close();
    }
  }

  private RuntimeException translate(Throwable failure) {
    if (failure instanceof GuestError error) {
      return error.uncaught(globals.advice(error.reason()));
    }
    machineState = null;
    return failure instanceof OutOfMemoryError ? MemoryAccount.heapFull() : javaStackFull();
  }

  private static LimitExceededException javaStackFull() {
    return new LimitExceededException(
        Limit.DEPTH, "depth limit exceeded: host calls have filled the Java stack", Span.NONE);
  }

  /** Returns the back end, which a primitive needs to compile code at run time. */
  public Backend backend() {
    return backend;
  }

  /** Returns the globals. */
  public Globals globals() {
    return globals;
  }

  /** Returns the limits. */
  public Limits limits() {
    return limits;
  }

  /** Writes to the run's output. */
  public void print(CharSequence text) {
    meter.allocate(2L * text.length());
    try {
      output.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Counts one step, and now and then checks the time, the memory and the interrupt flag. */
  public void step() {
    meter.charge(1);
  }

  /**
   * Counts several steps, as a primitive does before work that grows with its operands.
   *
   * @return how many more may be taken before the next call, for a machine that counts in batches
   */
  public int steps(long count) {
    return meter.charge(count);
  }

  /** Checks every limit now, as a primitive does while it waits. */
  public void checkLimits() {
    meter.poll();
  }

  /** Checks that so many frames may wait for a result. */
  public void checkDepth(long frames) {
    if (frames > limits.maxDepth()) {
      throw new LimitExceededException(
          Limit.DEPTH, "depth limit of " + limits.maxDepth() + " frames exceeded", Span.NONE);
    }
  }

  /** Checks, before a large allocation, that the memory limit and the heap have room for it. */
  public void allocate(long bytes) {
    meter.allocate(bytes);
  }

  /** Returns what the back end last stored with {@link #setMachineState}, if anything. */
  public @Nullable Object machineState() {
    return machineState;
  }

  /** Stores what the back end needs to find again when it is re-entered. */
  public void setMachineState(@Nullable Object state) {
    machineState = state;
  }
}
