package dev.fd4.cli.trace;

import dev.fd4.cli.program.Subject;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.stepping.TransitionSystem;

/** Steps machines through one program, showing at most {@code maxStates} states of each. */
public record Tracer(Subject program, long maxStates) {
  /** How many states are shown unless the user asks for another number. */
  public static final long USUAL_STATES = 10_000;

  /** Evaluates code in a run whose back end is the machine that is traced. */
  public interface Stage {
    Object evaluate(Appendable output, Executable code);
  }

  public Ending trace(Machine machine, Stage stage, Observer observer) {
    StringBuilder printed = new StringBuilder();
    Ending ending;
    try {
      // Inside evaluate, the limits hold and a guest error becomes an exception with a position.
      Executable walk = run -> walk(program.start(machine, run), run, printed, observer);
      ending = (Ending) stage.evaluate(printed, walk);
    } catch (Fd4Exception e) {
      ending = new Ending(Ending.Kind.ERROR, e.reason(), e);
    }
    passOn(printed, observer);
    observer.end(ending);
    return ending;
  }

  private Ending walk(Stepper stepper, Run run, StringBuilder printed, Observer observer) {
    if (observer instanceof TextTrace && stepper instanceof TransitionSystem machine) {
      machine.beBrief();
    }
    for (long shown = 1; !stepper.finished(); shown++) {
      observer.state(stepper.state(), stepper.rule());
      if (shown == maxStates) {
        String note = "stopped after " + shown + " states; 'fd4 trace --max-states' shows more";
        return new Ending(Ending.Kind.STOPPED, note, null);
      }
      run.checkLimits();
      try {
        stepper.step();
      } catch (GuestError e) {
        // SVML has a last state for a division by zero.
        if (stepper.finished()) {
          observer.state(stepper.state(), "");
        }
        throw e;
      }
      passOn(printed, observer);
    }
    observer.state(stepper.state(), "");
    return new Ending(Ending.Kind.VALUE, program.show(stepper.value()).orElse(""), null);
  }

  private static void passOn(StringBuilder printed, Observer observer) {
    if (printed.length() > 0) {
      observer.printed(printed.toString());
      printed.setLength(0);
    }
  }
}
