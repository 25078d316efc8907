package dev.fd4.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints, in Markdown, our time beside a peer's for several programs. */
final class Table {
  private final List<Double> ratios = new ArrayList<>();

  Table(String title, String ours, String peer) {
    System.out.printf("%n### %s%n%n| Program | %s | %s | Ratio |%n", title, ours, peer);
    System.out.println("| --- | ---: | ---: | ---: |");
  }

  void row(String program, double ours, double peer) {
    ratios.add(ours / peer);
    System.out.printf(
        Locale.ROOT, "| %s | %s | %s | %.2f |%n", program, time(ours), time(peer), ours / peer);
  }

  void summarize() {
    System.out.printf(Locale.ROOT, "| geometric mean | | | **%.2f** |%n", geometricMean(ratios));
  }

  static void absent(String what) {
    System.out.printf("%nLeft out: %s.%n", what);
  }

  static String time(double seconds) {
    if (seconds < 1e-3) {
      return String.format(Locale.ROOT, "%.3g µs", seconds * 1e6);
    }
    return String.format(Locale.ROOT, seconds < 0.01 ? "%.1f ms" : "%.0f ms", seconds * 1e3);
  }

  static double geometricMean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
