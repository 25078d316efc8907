package dev.fd4.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares Shen on fd4 with another port, which must take {@code eval -l FILE -e EXPR}. */
final class ShenComparison {
  private static final Pattern ROUND = Pattern.compile("BENCH (\\S+) (\\S+) (\\S+)");
  private static final Pattern RUN_TIME = Pattern.compile("run time: (\\S+)");
  private static final Pattern ALL_PASSED =
      Pattern.compile("passed \\.\\.\\. 134\\s+failed \\.\\.\\. 0\\s");

  /** The result that a benchmark printed, and the time of each round. */
  private record Rounds(String result, List<Double> seconds) {}

  private final String name;
  private final Command ours = Command.fd4("shen");
  private final Command launcher;
  private final Command peer;

  ShenComparison(String name, String commandLine) {
    this.name = name;
    this.launcher = Command.shell("exec " + commandLine);
    this.peer = launcher.with("eval");
  }

  void print(String section, Path scratch) throws IOException {
    String tests = System.getenv("SHEN_TESTS");
    if (section.equals("everyday")) {
      new EverydayShen(name, peer).print("tuned");
      new EverydayShen(name, peer).print("unseen");
    } else if (tests == null) {
      Table.absent("Shen's own tests and benchmarks, as SHEN_TESTS is not set");
    } else if (section.equals("shen")) {
      classics();
      wholeProcess(copy(Path.of(tests), Files.createTempDirectory(scratch, "suite")));
    } else {
      official(
          Path.of(tests).resolveSibling("benchmarks"),
          Files.createTempDirectory(scratch, "official"));
    }
  }

  /**
   * Runs each of the benchmarks of shen-sources a tenth as often as it asks, under another name for
   * its {@code power}, which other ports reserve.
   */
  private void official(Path from, Path to) throws IOException {
    Path main =
        copy(from, Files.createDirectory(to.resolve("benchmarks"))).resolve("benchmarks.shen");
    Files.writeString(
        main,
        Files.readString(main)
            .replace("(power 10 RunsPower)", "(power 10 (- RunsPower 1))")
            .replaceAll("(?<=[( ])power\\b", "raise-to"));
    List<Double> theirs = runTimes(launcher.in(to));
    List<Double> mine = runTimes(ours.in(to));
    Programs.checked(mine.size(), theirs.size());
    List<Double> ratios =
        IntStream.range(0, mine.size())
            .mapToObj(i -> mine.get(i) / theirs.get(i))
            .sorted()
            .toList();
    System.out.printf(
        Locale.ROOT,
        "%n### The benchmarks of shen-sources%n%n%d benchmarks: geometric mean %.2f of %s, from %.2f to %.2f%n",
        ratios.size(),
        Table.geometricMean(ratios),
        name,
        ratios.get(0),
        ratios.get(ratios.size() - 1));
  }

  private static List<Double> runTimes(Command shen) {
    return RUN_TIME
        .matcher(shen.with("script", "benchmarks/benchmarks.shen").run().output())
        .results()
        .map(time -> Double.parseDouble(time.group(1)))
        .toList();
  }

  private void classics() {
    String file = Programs.path("classics.shen").toString();
    Map<String, Rounds> theirs = rounds(peer.with("-l", file));
    Table classics = new Table("`classics.shen`, median of five rounds", "fd4", name);
    rounds(ours.with(file))
        .forEach(
            (program, rounds) -> {
              Rounds other = Objects.requireNonNull(theirs.get(program), program);
              Programs.checked(rounds.result(), other.result());
              classics.row(program, Table.median(rounds.seconds()), Table.median(other.seconds()));
            });
    classics.summarize();
  }

  private void wholeProcess(Path copy) {
    Table whole = new Table("Shen, whole process", "fd4", name);
    whole.row("boot and `(+ 1 2)`", boot(ours), boot(peer));
    // Nothing can be kept below /dev/null.
    Command uncached =
        Command.of("env", "XDG_CACHE_HOME=/dev/null").with(ours.words().toArray(new String[0]));
    whole.row("the same without the boot cache", boot(uncached), boot(peer));
    double theirs = suite(peer.with("-l", "runme.shen").in(copy));
    whole.row("test suite", suite(ours.with("runme.shen").in(copy)), theirs);
    whole.row(
        "test suite, stock JVM", suite(Command.stockJvm("shen", "runme.shen").in(copy)), theirs);
  }

  private static double boot(Command shen) {
    return shen.with("-e", "(+ 1 2)").seconds(7, output -> output.strip().equals("3"));
  }

  private static double suite(Command shen) {
    return shen.seconds(3, output -> ALL_PASSED.matcher(output).find());
  }

  /** The suite writes files beside itself, so it runs on a copy. */
  private static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, to.resolve(file.getFileName()));
      }
    }
    return to;
  }

  private static Map<String, Rounds> rounds(Command shen) {
    Map<String, Rounds> rounds = new LinkedHashMap<>();
    for (Matcher line = ROUND.matcher(shen.run().output()); line.find(); ) {
      String result = line.group(2);
      Rounds program =
          rounds.computeIfAbsent(line.group(1), unused -> new Rounds(result, new ArrayList<>()));
      Programs.checked(result, program.result());
      program.seconds().add(Double.parseDouble(line.group(3).replace('d', 'e')));
    }
    return rounds;
  }
}
