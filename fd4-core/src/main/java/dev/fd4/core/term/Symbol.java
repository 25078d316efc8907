package dev.fd4.core.term;

import com.google.common.collect.MapMaker;
import java.util.concurrent.ConcurrentMap;

/**
 * A name, as a run-time value and as the key of a global. There is one symbol for each name, so
 * symbols are compared by identity; one that nothing uses is collected. Immutable and thread-safe.
 */
public final class Symbol {
  private static final ConcurrentMap<String, Symbol> TABLE = new MapMaker().weakValues().makeMap();

  private final String name;

  private Symbol(String name) {
    this.name = name;
  }

  /** Returns the symbol of that name. */
  public static Symbol of(String name) {
    Symbol known = TABLE.get(name);
    if (known != null) {
      return known;
    }
    Symbol fresh = new Symbol(name);
    known = TABLE.putIfAbsent(name, fresh);
    return known == null ? fresh : known;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
