package dev.fd4.core.term;

import java.io.Serializable;

/**
 * A name, as a run-time value and as the key of a global. There is one symbol for each name, so
 * symbols are compared by identity; one that nothing uses is collected. Immutable and thread-safe.
 */
public final class Symbol implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;

  /** The table that lists it, which lasts only as long as some symbol in it does. */
  @SuppressWarnings("UnusedVariable")
  private final transient SymbolTable table;

  Symbol(String name, SymbolTable table) {
    this.name = name;
    this.table = table;
  }

  /** Returns the symbol of that name. */
  public static Symbol of(String name) {
    return SymbolTable.intern(name);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }

  private Object readResolve() {
    return of(name);
  }
}
