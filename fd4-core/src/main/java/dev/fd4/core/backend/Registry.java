package dev.fd4.core.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The back ends that {@link ServiceLoader} finds. */
final class Registry {
  static final List<Backend> ALL = load();

  private Registry() {}

  private static List<Backend> load() {
    List<Backend> found = new ArrayList<>();
    for (Backend backend : ServiceLoader.load(Backend.class, Backend.class.getClassLoader())) {
      found.add(backend.name().equals("reference") ? 0 : found.size(), backend);
    }
    return List.copyOf(found);
  }

  /** Looks in this library's class loader, then in the thread's, whose finds are not kept. */
  static Optional<Backend> find(String name) {
    return find(name, ALL).or(() -> find(name, ServiceLoader.load(Backend.class)));
  }

  private static Optional<Backend> find(String name, Iterable<Backend> backends) {
    for (Backend backend : backends) {
      if (backend.name().equals(name)) {
        return Optional.of(backend);
      }
    }
    return Optional.empty();
  }

  static IllegalArgumentException unknown(String name) {
    List<String> names = ALL.stream().map(Backend::name).toList();
    return new IllegalArgumentException(
        "unknown back end '" + name + "'; choose one of " + String.join(", ", names));
  }
}
