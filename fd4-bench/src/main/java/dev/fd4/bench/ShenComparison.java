package dev.fd4.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares Shen on fd4 with another port, which must take {@code eval -l FILE -e EXPR}. */
final class ShenComparison {
  private static final Pattern ROUND = Pattern.compile("BENCH (\\S+) (\\S+) (\\S+)");
  private static final Pattern ALL_PASSED =
      Pattern.compile("passed \\.\\.\\. 134\\s+failed \\.\\.\\. 0\\s");

  /** The result that a benchmark printed, and the time of each round. */
  private record Rounds(String result, List<Double> seconds) {}

  private final String name;
  private final Command ours = Command.fd4("shen");
  private final Command peer;

  ShenComparison(String name, String commandLine) {
    this.name = name;
    this.peer = Command.shell("exec " + commandLine).with("eval");
  }

  void print(Path scratch) throws IOException {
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

    Table whole = new Table("Shen, whole process", "fd4", name);
    whole.row("boot and `(+ 1 2)`", boot(ours), boot(peer));
    String tests = System.getenv("SHEN_TESTS");
    if (tests == null) {
      Table.absent("the test suite, as SHEN_TESTS is not set");
      return;
    }
    Path copy = copy(Path.of(tests), Files.createTempDirectory(scratch, "suite"));
    whole.row(
        "test suite",
        suite(ours.with("runme.shen").in(copy)),
        suite(peer.with("-l", "runme.shen").in(copy)));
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
