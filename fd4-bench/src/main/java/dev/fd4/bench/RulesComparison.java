package dev.fd4.bench;

import dev.fd4.kl.KlScript;
import dev.fd4.kl.Shen;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Scripts as a service uses them: rules against JEXL and CEL, threads, and tenants of one Shen. */
final class RulesComparison {
  private static final int TENANTS = 2000;

  private RulesComparison() {}

  static void rules() {
    System.out.printf(
        "%n### Rules%n%n| Rule | Over | fd4 | JEXL | CEL | Ratio to the faster | Calls of two threads ÷ one |%n");
    System.out.println("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for (String rule : List.of("conditions", "arithmetic", "lines")) {
      double cel = seconds("cel", rule, "map", 1);
      for (String data : List.of("record", "map")) {
        double ours = seconds("fd4", rule, data, 1);
        double jexl = seconds("jexl", rule, data, 1);
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %s | %s | %s | %.2f | %.2f |%n",
            rule,
            data,
            Table.time(ours),
            Table.time(jexl),
            Table.time(cel),
            ours / Math.min(jexl, cel),
            2 * ours / seconds("fd4", rule, data, 2));
      }
    }
  }

  private static double seconds(String engine, String rule, String data, int threads) {
    return Jmh.run(
            RulesBenchmark.class,
            "run",
            Jmh.STOCK,
            threads,
            "engine",
            engine,
            "rule",
            rule,
            "data",
            data)
        .seconds();
  }

  static void tenants() {
    String kernel = System.getenv("SHEN_KERNEL");
    if (kernel == null) {
      Table.absent("Shen's tenants, which need SHEN_KERNEL");
      return;
    }
    double boot = median(60, () -> Shen.boot(Path.of(kernel)));
    KlScript image;
    try (Shen shen = Shen.boot(Path.of(kernel))) {
      shen.eval("(define f X -> X)");
      image = shen.snapshot();
    }
    new Table("A new Shen, warm", "`Shen.of`", "`Shen.boot`")
        .row("one tenant", median(TENANTS, () -> Shen.of(image)), boot);
    System.out.printf(
        "%nAn idle tenant keeps %d bytes, and %d once it has defined and called a function.%n",
        kept(image, ""), kept(image, "(define g X -> (+ X 1)) (g 1)"));
  }

  private static double median(int times, Supplier<Shen> start) {
    List<Double> seconds = new ArrayList<>();
    for (int i = 0; i < times; i++) {
      long before = System.nanoTime();
      Shen shen = start.get();
      seconds.add((System.nanoTime() - before) / 1e9);
      shen.close();
    }
    return Table.median(seconds.subList(times / 2, times));
  }

  private static long kept(KlScript image, String work) {
    List<Shen> tenants = new ArrayList<>();
    long before = liveBytes();
    for (int i = 0; i < TENANTS; i++) {
      tenants.add(Shen.of(image));
      if (!work.isEmpty()) {
        tenants.get(i).eval(work);
      }
    }
    long bytes = (liveBytes() - before) / TENANTS;
    tenants.forEach(Shen::close);
    return bytes;
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
