package dev.fd4.core.backend;

import dev.fd4.core.term.Symbol;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What outlasts a run: the global functions, and whatever state a language or a back end attaches.
 * Closures in it belong to one back end. Not thread-safe.
 */
public final class Globals {
  private final Map<Symbol, Object> functions = new HashMap<>();
  private final Map<Class<?>, Object> attachments = new HashMap<>();
  private @Nullable BiConsumer<Symbol, Object> observer;

  /** Makes a table with nothing in it. */
  public Globals() {}

  /**
   * Returns the global function of that name.
   *
   * @throws GuestError if there is none
   */
  public Object get(Symbol name) {
    Object function = functions.get(name);
    if (function == null) {
      throw new GuestError("undefined function " + name);
    }
    return function;
  }

  /** Returns whether {@code name} is defined. Once it is, it stays so. */
  public boolean isDefined(Symbol name) {
    return functions.containsKey(name);
  }

  /** Defines or redefines a global function. */
  public void define(Symbol name, Object function) {
    functions.put(name, function);
    if (observer != null) {
      observer.accept(name, function);
    }
  }

  /** Returns a live view of the defined names. */
  public Set<Symbol> names() {
    return Collections.unmodifiableSet(functions.keySet());
  }

  /** Tells {@code observer} of each later definition, so that a back end can relink its code. */
  public void observe(BiConsumer<Symbol, Object> observer) {
    this.observer = this.observer == null ? observer : this.observer.andThen(observer);
  }

  /** Returns the attachment of that class, which {@code initial} makes on first use. */
  public <T> T attachment(Class<T> type, Supplier<? extends T> initial) {
    Object attachment = attachments.get(type);
    if (attachment == null) {
      attachment = initial.get();
      attachments.put(type, attachment);
    }
    return type.cast(attachment);
  }
}
