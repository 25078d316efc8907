package dev.fd4.core.runtime;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map that starts as another, which many may share, and keeps its own changes apart. */
public final class LayeredMap<K, V> implements Reach.Selective {
  private final Map<K, V> shared;

  /** A key that is mapped to null here has been removed. */
  private @Nullable Map<K, @Nullable V> own;

  public LayeredMap(Map<K, V> shared) {
    this.shared = shared;
  }

  public @Nullable V get(K key) {
    if (own != null) {
      V value = own.get(key);
      if (value != null || own.containsKey(key)) {
        return value;
      }
    }
    return shared.get(key);
  }

  public void put(K key, V value) {
    own().put(key, value);
  }

  public void remove(K key) {
    if (shared.containsKey(key)) {
      own().put(key, null);
    } else {
      own().remove(key);
    }
  }

  /** Returns a live view of the keys. */
  public Set<K> keys() {
    return Sets.filter(Sets.union(shared.keySet(), own().keySet()), key -> get(key) != null);
  }

  /** Returns the entries as they are now, in a map that nothing will change. */
  public Map<K, V> freeze() {
    if (own == null) {
      return shared;
    }
    Map<K, V> all = new HashMap<>(shared);
    own.forEach((key, value) -> all.compute(key, (unused, old) -> value));
    return all;
  }

  /** Returns what {@link #since} needs to tell later what has changed. */
  public Map<K, @Nullable V> mark() {
    return new HashMap<>(own());
  }

  /** Returns, for each key that has changed since a mark, what it had then: null if nothing. */
  @SuppressWarnings("ReferenceEquality") // Guests' values are not compared by Java.
  public Map<K, @Nullable V> since(Map<K, @Nullable V> mark) {
    Map<K, @Nullable V> before = new HashMap<>();
    for (K key : Sets.union(own().keySet(), mark.keySet())) {
      V old = mark.containsKey(key) ? mark.get(key) : shared.get(key);
      if (old != get(key)) {
        before.put(key, old);
      }
    }
    return before;
  }

  @Override
  public void reach(Reach reach) {
    reach.addAll(own);
  }

  private Map<K, @Nullable V> own() {
    if (own == null) {
      own = new HashMap<>();
    }
    return own;
  }
}
