package dev.fd4.core.syntax;

import dev.fd4.core.types.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a source may use without declaring it: the host's functions and values, and the declarations
 * that a session has run. Compiling only reads it. Not thread-safe.
 */
public final class Scope {
  /**
   * A name's meaning.
   *
   * @param type its type; any unknowns in it are solved afresh for each source
   * @param value a run-time value, such as a host's {@link dev.fd4.core.term.Primitive}
   */
  public record Definition(Type type, Object value) {}

  private final Map<String, Definition> values = new LinkedHashMap<>();
  private final Map<String, Type> synonyms = new LinkedHashMap<>();

  /** Defines or redefines a name. Terms that were made before keep the old value. */
  public void define(String name, Type type, Object value) {
    values.remove(name);
    values.put(name, new Definition(type, value));
  }

  /** Defines or redefines a type synonym. */
  public void defineSynonym(String name, Type definition) {
    synonyms.put(name, definition);
  }

  /** Returns a view of the defined names, the latest last. */
  public Map<String, Definition> values() {
    return Collections.unmodifiableMap(values);
  }

  /** Returns a view of the synonyms' definitions. */
  public Map<String, Type> synonyms() {
    return Collections.unmodifiableMap(synonyms);
  }

  /** Returns a scope with the same contents, which changes apart from this one. */
  public Scope copy() {
    Scope copy = new Scope();
    copy.values.putAll(values);
    copy.synonyms.putAll(synonyms);
    return copy;
  }
}
