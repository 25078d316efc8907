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
