package dev.fd4.core.backend;

/** A term as one back end compiled it. It must be thread-safe and keep nothing of past runs. */
@FunctionalInterface
public interface Executable {
  /**
   * Evaluates the term on this thread and returns its value. It may be called again, with the same
   * run, from inside a primitive. Hosts call {@link Run#evaluate} instead.
   *
   * @throws GuestError if the term fails
   */
  Object execute(Run run);
}
