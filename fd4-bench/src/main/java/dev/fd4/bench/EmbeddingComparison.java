package dev.fd4.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What an embedder pays: against other JVM languages, for limits, and as programs grow. */
final class EmbeddingComparison {
  private EmbeddingComparison() {}

  static void peers() {
    List<String> names = List.of("fib", "tak", "reverse");
    List<Double> ours = names.stream().map(name -> embedded("kl", name)).toList();
    for (String peer : List.of("Rhino", "Clojure")) {
      Table table = new Table("Embedded in Java", "KLambda", peer);
      for (int i = 0; i < names.size(); i++) {
        table.row(names.get(i), ours.get(i), embedded(peer.toLowerCase(Locale.ROOT), names.get(i)));
      }
    }
  }

  private static double embedded(String engine, String name) {
    return Jmh.run(EmbeddedBenchmark.class, "run", Jmh.TOUCHED, "engine", engine, "name", name)
        .seconds();
  }

  static void scripts() {
    Jmh.Score ours = script("compileAndRun");
    new Table("Compile and run in a warm JVM", "FD4", "Rhino, interpreted")
        .row("ten lines", ours.seconds(), script("rhino").seconds());
    System.out.printf(
        "%n### Cost of one operation%n%n| Operation | Time | Allocated |%n| --- | ---: | ---: |%n");
    operation("compile and run ten lines", ours);
    operation("run them, once compiled", script("runCompiled"));
    operation("call a guest function as a `LongBinaryOperator`", script("callFromJava"));
  }

  private static Jmh.Score script(String method) {
    return Jmh.run(ScriptBenchmark.class, method, Jmh.TOUCHED);
  }

  private static void operation(String name, Jmh.Score score) {
    System.out.printf("| %s | %s | %s |%n", name, Table.time(score.seconds()), size(score.bytes()));
  }

  static void startUp(Path scratch) throws IOException {
    Path program = Files.writeString(scratch.resolve("one.fd4"), "let x = print (1 + 2)\n");
    Command hello = Command.of("java", "-cp", "fd4-bench/target/classes", Hello.class.getName());
    new Table("Start-up", "`./fd4 run`", "Java hello world")
        .row(
            "one line",
            Command.fd4("run", program.toString()).seconds(15, "3\n"::equals),
            hello.seconds(15, "3\n"::equals));
  }

  static void limits() {
    Table table = new Table("Step and time limits, `auto` after warm-up", "on", "off");
    for (String name : Programs.FD4) {
      table.row(name, limited(name, "true"), limited(name, "false"));
    }
    table.summarize();
  }

  private static double limited(String name, String limited) {
    return Jmh.run(Fd4Benchmark.class, "run", Jmh.LAUNCHER, "name", name, "limited", limited)
        .seconds();
  }

  static void growth() {
    System.out.printf(
        "%n### Ten times the size%n%n| Work | Size | Time | Allocated | Time at 10× | Allocated at"
            + " 10× |%n| --- | ---: | ---: | ---: | ---: | ---: |%n");
    growth("compiling", "compile and run declarations", 10_000);
    growth("recursion", "recursion, in frames", 500_000);
    growth("strings", "walk a string", 1_000_000);
  }

  private static void growth(String method, String work, int size) {
    Jmh.Score small = Jmh.run(GrowthBenchmark.class, method, Jmh.TOUCHED, "size", "" + size);
    Jmh.Score large = Jmh.run(GrowthBenchmark.class, method, Jmh.TOUCHED, "size", "" + 10 * size);
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %s | %s | × %.1f | × %.1f |%n",
        work,
        size,
        Table.time(small.seconds()),
        size(small.bytes()),
        large.seconds() / small.seconds(),
        large.bytes() / small.bytes());
  }

  private static String size(double bytes) {
    if (bytes < 1e4) {
      return Math.round(bytes) + " B";
    }
    return bytes < 1e7 ? Math.round(bytes / 1e3) + " KB" : Math.round(bytes / 1e6) + " MB";
  }
}
