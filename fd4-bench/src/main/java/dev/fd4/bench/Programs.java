package dev.fd4.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The benchmark programs, which lie in {@code fd4-bench/programs}. */
final class Programs {
  /** The FD4 programs. Each has an OCaml twin, and a file with what both must print. */
  static final List<String> FD4 =
      List.of("ackermann", "church", "cps", "deep", "fib", "folds", "primes", "queens", "tak");

  /** More of them, in other shapes, since nine are few to judge by. */
  static final List<String> SHAPES =
      Stream.of(
              "binom", "collatz", "compose", "evenodd", "gcds", "hanoi", "lists", "monad", "nested",
              "pairs", "table", "wide")
          .map(name -> "shapes/" + name)
          .toList();

  private Programs() {}

  static Path path(String file) {
    return Path.of("fd4-bench", "programs", file).toAbsolutePath();
  }

  static String source(String name) {
    return path(name + ".fd4").toString();
  }

  /** Times a command that must print what the FD4 program of that name does. */
  static double seconds(Command command, String name, int runs) {
    return command.seconds(runs, text(name + ".fd4.out")::equals);
  }

  static String text(String file) {
    try {
      return Files.readString(path(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns {@code actual}, having checked it: a fast wrong answer must not count. */
  static <T> T checked(T actual, T expected) {
    if (!actual.equals(expected)) {
      throw new IllegalStateException("expected " + expected + " but got " + actual);
    }
    return actual;
  }
}
