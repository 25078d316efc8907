package dev.fd4.core.backend;

import dev.fd4.core.runtime.Spelling;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.text.Clip;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * What outlasts a run: the global functions, and whatever state a language or a back end attaches.
 * Closures in it belong to one back end. Not thread-safe.
 */
public final class Globals {
  private static final String UNDEFINED = "undefined function ";

  private final World world = new World(this);

  /** Makes a table with nothing in it. */
  public Globals() {}

  /**
   * Returns the global function of that name.
   *
   * @throws GuestError if there is none
   */
  public Object get(Symbol name) {
    Object function = world.function(name);
    if (function == null) {
      throw new GuestError(UNDEFINED + Clip.name(name.name()));
    }
    return function;
  }

  /** Returns whether {@code name} is defined. Once it is, it stays so. */
  public boolean isDefined(Symbol name) {
    return world.definition(name) != null;
  }

  /** Defines or redefines a global function. */
  public void define(Symbol name, Object function) {
    world.define(name, function);
  }

  /** Returns a live view of the defined names. */
  public Set<Symbol> names() {
    return world.names();
  }

  /** Tells {@code observer} of each later definition, so that a back end can relink its code. */
  public void observe(BiConsumer<Symbol, Object> observer) {
    world.observe(observer);
  }

  /** Returns the attachment of that class, which {@code initial} makes on first use. */
  public <T> T attachment(Class<T> type, Supplier<? extends T> initial) {
    // This is how the library's own code reaches the world without exporting it.
    return type == World.class ? type.cast(world) : world.attachment(type, initial);
  }

  /**
   * Suggests a name for an undefined one. That is slow, so it waits until no handler wants the
   * error. A name with a dot is one of a family, whose members all look alike.
   */
  String advice(String reason) {
    return reason.startsWith(UNDEFINED) && !reason.contains(";") && !reason.contains(".")
        ? Spelling.suggestion(
            reason.substring(UNDEFINED.length()), names().stream().map(Symbol::name).toList())
        : "";
  }
}
