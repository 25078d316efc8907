package dev.fd4.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A command to time as a whole process.
 *
 * @param directory where it runs
 */
record Command(List<String> words, Path directory) {
  /** What one run printed, and how long it took. */
  record Outcome(String output, double seconds) {}

  static Command of(String... words) {
    return new Command(List.of(words), Path.of("").toAbsolutePath());
  }

  /** A line for the shell, to which {@link #with} adds arguments. */
  static Command shell(String line) {
    return of("sh", "-c", line + " \"$@\"", "sh");
  }

  static Command fd4(String... arguments) {
    return of(Path.of("fd4").toAbsolutePath().toString()).with(arguments);
  }

  /** The same as {@link #fd4}, with none of the launcher's options. */
  static Command stockJvm(String... arguments) {
    return of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-jar",
            Path.of("fd4-cli/target/fd4.jar").toAbsolutePath().toString())
        .with(arguments);
  }

  /** Returns the time that {@code ./fd4} takes to do nothing. */
  static double startUp() {
    return fd4("eval", "0").seconds(9, "0\n"::equals);
  }

  Command with(String... arguments) {
    List<String> all = new ArrayList<>(words);
    all.addAll(List.of(arguments));
    return new Command(all, directory);
  }

  Command in(Path directory) {
    return new Command(words, directory);
  }

  boolean works() {
    try {
      run();
      return true;
    } catch (UncheckedIOException | IllegalStateException e) {
      return false;
    }
  }

  Outcome run() {
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(words)
              .directory(directory.toFile())
              .redirectInput(new File("/dev/null"))
              .redirectErrorStream(true)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException(words + " failed:\n" + output);
      }
      return new Outcome(output, (System.nanoTime() - start) / 1e9);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Returns the median time of several runs, each of whose output must be right. */
  double seconds(int runs, Predicate<String> isRight) {
    List<Double> times = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      Outcome outcome = run();
      if (!isRight.test(outcome.output())) {
        throw new IllegalStateException(words + " printed a wrong result:\n" + outcome.output());
      }
      times.add(outcome.seconds());
    }
    return Table.median(times);
  }
}
