package dev.fd4.cli.trace;

import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.stepping.TransitionSystem;
import java.util.Set;

/** Counts what a machine does in one run. */
public final class Profile {
  private static final Set<String> MAKES_A_CLOSURE =
      Set.of("clos-fun", "clos-fix", "FUNCTION", "THUNK", "MKCLO", "MKREC", "LDF", "LDFR");

  private long steps;
  private long closures;
  private int greatestStack;

  /** Runs a machine to its end, and returns its value. */
  public Object run(Stepper stepper) {
    while (!stepper.finished()) {
      closures += MAKES_A_CLOSURE.contains(stepper.rule()) ? 1 : 0;
      steps++;
      stepper.step();
      greatestStack =
          Math.max(
              greatestStack, stepper instanceof TransitionSystem machine ? machine.depth() : 0);
    }
    return stepper.value();
  }

  @Override
  public String toString() {
    return "steps: "
        + steps
        + "\ngreatest stack: "
        + greatestStack
        + "\nclosures made: "
        + closures
        + "\n";
  }
}
