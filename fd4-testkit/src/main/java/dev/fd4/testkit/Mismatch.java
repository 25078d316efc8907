package dev.fd4.testkit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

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

  /** Returns the report: the seed, the source and each outcome. */
  @Override
  public String toString() {
    StringBuilder report = new StringBuilder();
    report.append(
        "back ends disagree on this program of %d nodes, shrunk from %s:\n\n%s\n"
            .formatted(sample.size(), sample.origin(), sample.source().indent(2)));
    int width = outcomes.keySet().stream().mapToInt(String::length).max().orElse(0);
    outcomes.forEach(
        (name, outcome) ->
            report.append("  " + name + " ".repeat(width + 2 - name.length()) + outcome + "\n"));
    return report.toString();
  }
}
