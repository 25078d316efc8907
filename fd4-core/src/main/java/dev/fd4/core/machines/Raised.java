package dev.fd4.core.machines;

import dev.fd4.core.backend.GuestError;

/** {@code raise e}: what stands in the hole of the nearest {@code try} after a rule has failed. */
record Raised(GuestError error) {
  /** Returns {@code h e}, given the term {@code try t with h}. */
  Node handledBy(Node attempt) {
    return Node.application(attempt.child(1), new Object[] {error}, attempt.span());
  }
}
