package dev.fd4.core.machines.stepping;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.display.Legend;
import dev.fd4.core.runtime.MemoryAccount;
import dev.fd4.core.runtime.Meter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What surrounds the rules of a textbook machine: counting steps and placing errors. */
public abstract class TransitionSystem implements Stepper, MemoryAccount.Pausable {
  protected final Run run;
  private boolean pausing;
  private boolean unwatched;
  private int spare;
  private @Nullable Legend legend;

  protected TransitionSystem(Run run) {
    this.run = run;
  }

  /**
   * Fires the next rule, and may fire {@link #spare} more. One that fails must leave {@link #span}
   * and the handlers as they were.
   */
  protected abstract void fire();

  /** Returns the source of the term that the next rule works on. */
  protected abstract Span span();

  /**
   * Passes control to the nearest handler, or changes nothing and returns false if there is none.
   */
  protected abstract boolean recover(GuestError error);

  @Override
  public final void step() {
    requireFinished(false);
    advance();
  }

  /** Fires rules until a final state, and returns its value. */
  public final Object finish() {
    MemoryAccount memory =
        run.limits().maxRetained() == Long.MAX_VALUE ? null : Meter.of(run).memory();
    unwatched = true;
    MemoryAccount.Pausable outer = memory == null ? null : memory.setMachine(this);
    try {
      while (!finished()) {
        advance();
      }
      return value();
    } finally {
      if (memory != null) {
        memory.setMachine(outer);
      }
    }
  }

  @Override
  public final void pause() {
    pausing = true;
  }

  /** Counts a transition. Between two of them, all the state is in fields, and can be measured. */
  private void count() {
    int left = run.steps(1);
    spare = unwatched ? left : 0;
    if (pausing) {
      pausing = false;
      Meter.of(run).memory().measure(this);
    }
  }

  /**
   * Returns how many further rules may fire before the limits are due; none while someone watches.
   */
  protected int spare() {
    return spare;
  }

  /** Counts the further rules that have fired, given how many of all that might have are left. */
  protected final void spared(int left) {
    Meter.of(run).note(Math.max(0, spare() - left));
  }

  private void advance() {
    try {
      count();
      fire();
    } catch (GuestError error) {
      if (!recover(error.at(span()))) {
        throw error;
      }
    } catch (LimitExceededException limit) {
      throw limit.at(span(), List.of());
    }
  }

  /** Refuses a call that makes sense only after the end, or only before it. */
  protected final void requireFinished(boolean expected) {
    if (finished() != expected) {
      throw new IllegalStateException("the machine has " + (expected ? "not " : "") + "finished");
    }
  }

  /** Returns the error for a closure that the running machine did not make. */
  protected static GuestError foreignClosure() {
    return new GuestError("the function belongs to another back end");
  }

  /** Returns the height of the machine's stack: its frames, and any values that lie among them. */
  public abstract int depth();

  /** Returns the names that this run's states give to closures. */
  protected final Legend legend() {
    if (legend == null) {
      legend = new Legend();
    }
    return legend;
  }

  /** Says that only the line of each state will be shown, with the closures that it names. */
  public final void beBrief() {
    legend().brief = true;
  }
}
