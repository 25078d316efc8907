package dev.fd4.cli.trace;

import dev.fd4.core.backend.State;

/** Is told what a machine does, in order. */
public interface Observer {
  /** The machine is in {@code state} and {@code rule} fires next; it is empty at the end. */
  void state(State state, String rule);

  /** The step from the last state printed {@code text}. */
  void printed(String text);

  void end(Ending ending);
}
