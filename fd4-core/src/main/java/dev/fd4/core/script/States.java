package dev.fd4.core.script;

import com.google.common.collect.MapMaker;
import dev.fd4.core.Limits;
import dev.fd4.core.term.Symbol;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.script.Bindings;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;

/**
 * What an engine keeps for each set of bindings, for no longer than the host keeps those. A weak
 * map would never let go of a state that leads back to its bindings, through an object in them. So
 * bindings hold their own state where they can, and any others do so once they hold such an object.
 *
 * @param <S> the state
 */
final class States<S> {
  /** The name under which bindings that the engine did not make hold their states. */
  static final String KEY = Engine.SETTINGS + "state";

  private final Map<Bindings, S> outside = new MapMaker().weakKeys().makeMap();

  /** The states of one set of bindings, in all the engines that have used it. */
  private record Held(Bindings owner, Map<States<?>, Object> states) {
    Held(Bindings owner) {
      this(owner, new ConcurrentHashMap<>());
    }

    // The bindings may call these on their entries, so they must not call the bindings'.
    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }

    @Override
    public String toString() {
      return "(the definitions of scripts)";
    }
  }

  /** Bindings that hold their states out of sight. */
  static final class OwnBindings extends SimpleBindings {
    private final Held held = new Held(this);
  }

  /** Returns the state of the bindings, which {@code initial} makes on first use. */
  @SuppressWarnings({
    "unchecked",
    "ReferenceEquality"
  }) // A copy of the bindings is not their owner.
  S of(Bindings bindings, Supplier<S> initial) {
    Held held =
        bindings instanceof OwnBindings own
            ? own.held
            : bindings.get(KEY) instanceof Held found && found.owner() == bindings ? found : null;
    if (held == null && !bindings.values().stream().allMatch(States::isPlain)) {
      held = attach(bindings);
    }
    if (held == null) {
      return outside.computeIfAbsent(bindings, unused -> initial.get());
    }
    return (S)
        held.states()
            .computeIfAbsent(
                this, unused -> Objects.requireNonNullElseGet(outside.remove(bindings), initial));
  }

  private static @Nullable Held attach(Bindings bindings) {
    Held held = new Held(bindings);
    try {
      bindings.put(KEY, held);
      return held;
    } catch (UnsupportedOperationException e) {
      return null; // They cannot be changed.
    }
  }

  /** Returns whether a value surely does not lead to any bindings. */
  private static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof Number
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Symbol
        || value instanceof Limits;
  }
}
