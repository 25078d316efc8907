package dev.fd4.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares the everyday Shen programs, cold and warm, under the launcher and on a stock JVM. */
final class EverydayShen {
  private static final int PROCESSES = 3;
  private static final Pattern ROUND = Pattern.compile("ROUND (\\S+) (\\S+)");

  private final String peerName;

  /**
   * The peer, and then ours. Each process of one is followed by one of the next, so that they share
   * the noise.
   */
  private final List<Command> ports;

  EverydayShen(String peerName, Command peer) {
    this.peerName = peerName;
    ports = List.of(peer, Command.fd4("shen", "eval"), Command.stockJvm("shen", "eval"));
  }

  void print(String folder) throws IOException {
    System.out.printf(
        "%n### Everyday Shen: %s%n%n| Program | %s | First round | Stock JVM | Median of five | Stock JVM |%n| --- |%s%n",
        folder, peerName, " ---: |".repeat(5));
    List<List<Double>> rows = new ArrayList<>();
    try (Stream<Path> files = Files.list(Programs.path("shen/" + folder))) {
      for (Path program : files.sorted().toList()) {
        rows.add(row(program));
      }
    }
    System.out.print("| geometric mean | |");
    for (int column = 0; column < 4; column++) {
      int chosen = column;
      System.out.printf(
          Locale.ROOT,
          " **%.2f** |",
          Table.geometricMean(rows.stream().map(row -> row.get(chosen)).toList()));
    }
    System.out.println();
  }

  private List<Double> row(Path program) {
    Set<String> results = new HashSet<>();
    List<List<List<Double>>> times =
        ports.stream().<List<List<Double>>>map(port -> new ArrayList<>()).toList();
    for (int n = 0; n < PROCESSES * ports.size(); n++) {
      times.get(n % ports.size()).add(rounds(ports.get(n % ports.size()), program, results));
    }
    Programs.checked(results.size(), 1);
    List<Double> cold =
        times.stream()
            .map(port -> Table.median(port.stream().map(rounds -> rounds.get(0)).toList()))
            .toList();
    List<Double> warm =
        times.stream()
            .map(port -> Table.median(port.stream().map(Table::median).toList()))
            .toList();
    List<Double> ratios =
        List.of(
            cold.get(1) / cold.get(0),
            cold.get(2) / cold.get(0),
            warm.get(1) / warm.get(0),
            warm.get(2) / warm.get(0));
    System.out.printf(
        "| %s | %s |",
        program.getFileName().toString().replace(".shen", ""), Table.time(warm.get(0)));
    ratios.forEach(ratio -> System.out.printf(Locale.ROOT, " %.2f |", ratio));
    System.out.println();
    return ratios;
  }

  private static List<Double> rounds(Command port, Path program, Set<String> results) {
    List<Double> seconds = new ArrayList<>();
    String output =
        port.with("-l", program.toString(), "-l", Programs.path("shen/rounds.shen").toString())
            .run()
            .output();
    for (Matcher line = ROUND.matcher(output); line.find(); ) {
      results.add(line.group(1));
      seconds.add(Double.parseDouble(line.group(2).replace('d', 'e')));
    }
    Programs.checked(seconds.size(), 5);
    return seconds;
  }
}
