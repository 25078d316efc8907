package dev.fd4.core.machines.stepping;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import java.util.List;

/** What surrounds the rules of a textbook machine: counting steps and placing errors. */
public abstract class TransitionSystem implements Stepper {
  protected final Run run;

  protected TransitionSystem(Run run) {
    this.run = run;
  }

  /** Fires the next rule. One that fails must leave {@link #span} and the handlers as they were. */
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
    while (!finished()) {
      advance();
    }
    return value();
  }

  private void advance() {
    try {
      run.step();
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
}
