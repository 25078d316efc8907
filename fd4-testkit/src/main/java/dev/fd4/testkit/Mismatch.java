package dev.fd4.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A program on which back ends disagree. Immutable and thread-safe.
 *
 * @param sample the program
 * @param outcomes the outcome on each back end by name, {@code reference} first
 */
public record Mismatch(Sample sample, Map<String, Outcome> outcomes) {
  /** Copies the map, keeping its order. */
  public Mismatch {
    outcomes = Collections.unmodifiableMap(new LinkedHashMap<>(outcomes));
  }

  /**
   * Returns the report: the seed, the source, and each outcome with its back ends, the odd ones
   * first.
   */
  @Override
  public String toString() {
    StringBuilder report = new StringBuilder();
    report.append(
        "back ends disagree on this program of %d nodes, shrunk from %s:\n\n%s\n"
            .formatted(sample.size(), sample.origin(), sample.source().indent(2)));
    Map<Outcome, List<String>> groups = new LinkedHashMap<>();
    outcomes.forEach(
        (name, outcome) -> groups.computeIfAbsent(outcome, unused -> new ArrayList<>()).add(name));
    List<Outcome> order = new ArrayList<>(groups.keySet());
    Collections.rotate(order, -1);
    Map<String, Outcome> rows = new LinkedHashMap<>();
    for (Outcome outcome : order) {
      List<String> names = Objects.requireNonNull(groups.get(outcome));
      rows.put(
          names.size() > 3
              ? names.get(0) + " and " + (names.size() - 1) + " more"
              : String.join(", ", names),
          outcome);
    }
    int width = rows.keySet().stream().mapToInt(String::length).max().orElse(0);
    rows.forEach(
        (name, outcome) ->
            report.append("  " + name + " ".repeat(width + 2 - name.length()) + outcome + "\n"));
    return report.toString();
  }
}
