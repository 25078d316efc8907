package dev.fd4.testkit.campaign;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the campaign's command line asks for. */
record Options(long count, long seed, int threads, Path folder) {
  static final String USAGE = "options: [--count N] [--seed N] [--threads N] [--save FOLDER]";

  private static final int MAX_THREADS = 1024;

  /** Reads the arguments, or throws an {@link IllegalArgumentException} that says what is wrong. */
  static Options parse(String... arguments) {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < arguments.length; i += 2) {
      if (!List.of("--count", "--seed", "--threads", "--save").contains(arguments[i])) {
        throw new IllegalArgumentException("unknown option '" + arguments[i] + "'");
      }
      if (i + 1 == arguments.length) {
        throw new IllegalArgumentException(arguments[i] + " needs a value");
      }
      given.put(arguments[i], arguments[i + 1]);
    }
    long count = number(given, "--count", 100_000);
    long threads = number(given, "--threads", Runtime.getRuntime().availableProcessors());
    if (count < 1) {
      throw new IllegalArgumentException("--count must be positive, not " + count);
    }
    if (threads < 1 || threads > MAX_THREADS) {
      throw new IllegalArgumentException("--threads must be from 1 to " + MAX_THREADS);
    }
    return new Options(
        count,
        number(given, "--seed", System.currentTimeMillis()),
        (int) threads,
        Path.of(given.getOrDefault("--save", "fd4-testkit/target/campaign")));
  }

  private static long number(Map<String, String> given, String option, long otherwise) {
    String text = given.get(option);
    try {
      return text == null ? otherwise : Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(option + " takes an integer, not '" + text + "'", e);
    }
  }
}
