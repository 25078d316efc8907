package dev.fd4.kl.interop;

import dev.fd4.core.host.Realm;
import dev.fd4.core.host.ToJava;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Text;
import java.lang.reflect.Executable;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map's type of key is erased, so the keys that it has tell what a guest's key should become. */
final class MapKeys {
  private static final Set<String> METHODS =
      Set.of(
          "get",
          "getOrDefault",
          "containsKey",
          "remove",
          "put",
          "putIfAbsent",
          "replace",
          "merge",
          "compute",
          "computeIfAbsent",
          "computeIfPresent");

  private MapKeys() {}

  /** Returns whether the first parameter of a map's method is a key of no known class. */
  static boolean isKeyOf(Executable member) {
    return METHODS.contains(member.getName()) && member.getParameterTypes()[0] == Object.class;
  }

  /**
   * Returns {@code raw} as an object of the class of the map's first key, or else {@code natural}.
   */
  static @Nullable Object like(Realm realm, Map<?, ?> map, Object raw, @Nullable Object natural) {
    Iterator<?> keys = map.keySet().iterator();
    Object sample = keys.hasNext() ? keys.next() : null;
    if (sample == null
        || natural == null
        || !(raw instanceof Long || raw instanceof Symbol || raw instanceof Text)
        || contains(map, natural)) {
      return natural;
    }
    Object converted =
        realm.toJava(
            raw,
            sample instanceof Enum<?> constant ? constant.getDeclaringClass() : sample.getClass());
    return converted == ToJava.UNFIT ? natural : converted;
  }

  static boolean contains(Map<?, ?> map, @Nullable Object key) {
    try {
      return key != null && map.containsKey(key);
    } catch (ClassCastException e) {
      return false; // A sorted map cannot compare it with its own keys.
    }
  }
}
