package dev.fd4.core.runtime;

import java.util.function.Supplier;

/** An attachment of a {@link World} that a snapshot can take along. */
public interface Heritable {
  /** Returns what gives each heir of the snapshot a copy of its own. It must be thread-safe. */
  Supplier<?> freeze();
}
