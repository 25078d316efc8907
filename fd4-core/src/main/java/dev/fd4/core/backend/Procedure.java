package dev.fd4.core.backend;

/**
 * A function value. Each back end has its own closure class, which implements this; primitives and
 * {@link Partial} applications are shared by all. Procedures are compared by identity.
 * Implementations need not be thread-safe.
 */
public interface Procedure {
  /** Returns the number of arguments that it takes before its body runs. */
  int arity();
}
