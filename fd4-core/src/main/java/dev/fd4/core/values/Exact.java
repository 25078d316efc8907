package dev.fd4.core.values;

import org.jspecify.annotations.Nullable;

/** A Java object, or null, that a guest has asked to pass to Java with no further conversion. */
public record Exact(@Nullable Object value) implements Notation.Labelled {
  public static final Exact NULL = new Exact(null);

  @Override
  public String toString() {
    return value == null ? "<null>" : "<object " + value.getClass().getTypeName() + ">";
  }
}
