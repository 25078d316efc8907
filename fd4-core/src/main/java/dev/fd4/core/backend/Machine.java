package dev.fd4.core.backend;

import dev.fd4.core.term.Term;
import java.util.Optional;
import java.util.Set;

/** A back end that can be watched one transition at a time. It must be thread-safe. */
public interface Machine extends Backend {
  /** Loads a closed term. The back end of {@code run} must be this machine. */
  Stepper start(Term term, Run run);

  /** Returns every name that {@link Stepper#rule} can give before the end. */
  Set<String> rules();

  @Override
  default Optional<Machine> machine() {
    return Optional.of(this);
  }
}
