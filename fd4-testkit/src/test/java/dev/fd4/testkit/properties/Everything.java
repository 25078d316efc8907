package dev.fd4.testkit.properties;

import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.campaign.Variant;
import java.util.ArrayList;
import java.util.List;

/** Every way in which the project can run a term. */
final class Everything {
  private Everything() {}

  static List<Backend> backends() {
    List<Backend> all = new ArrayList<>(Backend.all());

    all.add(Variant.optimized(Backend.named("reference")));
    all.addAll(Variant.strained());
    return all;
  }
}
