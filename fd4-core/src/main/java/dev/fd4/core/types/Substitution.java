package dev.fd4.core.types;

import dev.fd4.core.unification.Export;
import dev.fd4.core.unification.Solver;
import java.util.Collections;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * A replacement of unknowns by types, all at once. Immutable and thread-safe.
 *
 * @param bindings the type for each unknown's number, in ascending order; others stay as they are
 */
public record Substitution(Map<Integer, Type> bindings) {
  /** Copies the map. */
  public Substitution {
    bindings = Collections.unmodifiableMap(new TreeMap<>(bindings));
  }

  /** Returns {@code type} with each unknown replaced. */
  public Type apply(Type type) {
    return Export.replacing(number -> bindings.getOrDefault(number, Type.unknown(number)))
        .type(new Solver().importer().node(type));
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    bindings.forEach((number, type) -> text.add("?" + number + " := " + type));
    return text.toString();
  }
}
