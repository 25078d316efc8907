package dev.fd4.core.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Finds the languages, back ends or file formats that are present. A fat jar often keeps only one
 * module's service file, or none under the right name, so the library's own are found without them.
 */
public final class Providers {
  private Providers() {}

  /**
   * Returns the library's own providers of a service, then those that {@link ServiceLoader} adds.
   *
   * @param own the names of the former, less the package that all the modules share
   */
  public static <T> List<T> of(Class<T> service, String... own) {
    Map<String, T> found = new LinkedHashMap<>();
    for (T provider : ServiceLoader.load(service, service.getClassLoader())) {
      found.put(provider.getClass().getName(), provider);
    }
    String here = Providers.class.getPackageName();
    String root = here.substring(0, here.length() - "core.runtime".length());
    List<T> all = new ArrayList<>();
    for (String name : own) {
      T listed = found.remove(root + name);
      T provider = listed != null ? listed : instantiate(service, root + name);
      if (provider != null) {
        all.add(provider);
      }
    }
    all.addAll(found.values());
    return List.copyOf(all);
  }

  private static <T> @Nullable T instantiate(Class<T> service, String name) {
    try {
      return Class.forName(name).asSubclass(service).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      return null; // Its module is absent.
    }
  }
}
