package dev.fd4.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compares the textbook stack machines with a Macchina in C, which takes a {@code .bc} file. */
final class MachineComparison {
  private static final List<String> PROGRAMS = List.of("church", "cps", "deep", "fib", "primes");

  private MachineComparison() {}

  static void print(String commandLine, Path scratch) {
    double startUp = Command.startUp();
    Map<String, Double> peer = new HashMap<>();
    Table files = new Table("`.bc` files, less start-up", "`macchina-stack`", "C");
    for (String name : PROGRAMS) {
      String file = scratch.resolve(name + ".bc").toString();
      Command.fd4("compile", "--target", "macchina", "-o", file, Programs.source(name)).run();
      peer.put(name, seconds(Command.shell("exec " + commandLine).with(file), name));
      files.row(
          name, seconds(Command.fd4("run", file), name) - startUp, requireNonNull(peer.get(name)));
    }
    files.summarize();
    Table secd = new Table("The same programs on the SECD machine", "`secd`", "C");
    for (String name : PROGRAMS) {
      secd.row(
          name,
          seconds(Command.fd4("run", "--backend", "secd", Programs.source(name)), name) - startUp,
          requireNonNull(peer.get(name)));
    }
    secd.summarize();
  }

  /** Each takes seconds, so once is enough. */
  private static double seconds(Command command, String name) {
    return Programs.seconds(command, name, 1);
  }
}
