package dev.fd4.core.backend;

import dev.fd4.core.runtime.Providers;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The back ends that are present. */
final class Registry {
  static final List<Backend> ALL =
      Providers.of(
          Backend.class,
          "core.machines.Reference",
          "core.machines.SmallStep",
          "core.machines.Ck",
          "core.machines.Cek",
          "secd.machine.Secd",
          "simpl.svml.Svml",
          "vm.macchina.Macchina",
          "vm.RegisterMachine",
          "vm.JvmBackend",
          "vm.AutoBackend");

  private Registry() {}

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
