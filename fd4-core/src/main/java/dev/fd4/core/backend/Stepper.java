package dev.fd4.core.backend;

/** One run of a {@link Machine}, driven from outside. Not thread-safe. */
public interface Stepper {
  /** Returns whether the machine is in a final state. */
  boolean finished();

  /** Returns the current state. Long parts are cut short, so its cost is bounded. */
  State state();

  /** Returns the name of the rule that fires next. The machine must not have finished. */
  String rule();

  /**
   * Fires that rule.
   *
   * @throws GuestError if it fails and no handler is installed; {@link Run#evaluate} converts it
   */
  void step();

  /** Returns the result. The machine must have finished. */
  Object value();
}
