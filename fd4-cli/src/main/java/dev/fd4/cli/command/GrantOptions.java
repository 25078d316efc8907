package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.program.Grants;
import dev.fd4.core.Limits;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that say what a program may use. They are kept as typed, so that both grammars share
 * one check of them.
 */
class GrantOptions {
  @Option(names = "--max-steps", paramLabel = "N", description = "Stop after N steps.")
  @Nullable String steps;

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      description = "Allow N calls under way (default: 10000000).")
  @Nullable String depth;

  @Option(
      names = "--max-memory",
      paramLabel = "SIZE",
      description = "Stop after allocating SIZE, such as 64m or 2g.")
  @Nullable String memory;

  @Option(
      names = "--max-retained",
      paramLabel = "SIZE",
      description = "Stop once more than SIZE is kept alive.")
  @Nullable String retained;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Stop after SECONDS.")
  @Nullable String timeout;

  @Option(
      names = "--allow-class",
      paramLabel = "CLASS",
      description = "Let KLambda and Shen use this Java class. May be repeated.")
  List<String> classes = new ArrayList<>();

  @Option(
      names = "--allow-package",
      paramLabel = "PACKAGE",
      description = "Let them use its public classes. May be repeated.")
  List<String> packages = new ArrayList<>();

  /** Returns the grants of a program whose standard input is {@code in}. */
  Grants grants(InputStream in, Console console) {
    return new Grants(limits(), in, console.err(), classes, packages);
  }

  Limits limits() {
    Limits limits = Limits.defaults();
    if (steps != null) {
      limits = limits.withMaxSteps(count("--max-steps", steps));
    }
    if (depth != null) {
      limits = limits.withMaxDepth(count("--max-depth", depth));
    }
    if (memory != null) {
      limits = limits.withMaxMemory(bytes("--max-memory", memory));
    }
    if (retained != null) {
      limits = limits.withMaxRetained(bytes("--max-retained", retained));
    }
    if (timeout != null) {
      limits = limits.withTimeout(seconds(timeout));
    }
    return limits;
  }

  static Duration seconds(String text) {
    String problem = "--timeout takes a positive number of seconds, not '" + text + "'";
    return Duration.ofNanos(scaled(withoutSuffix(text, "s"), 1_000_000_000, problem));
  }

  private static long count(String flag, String text) {
    String problem = flag + " takes a positive whole number, not '" + text + "'";
    if (text.contains(".")) {
      throw new UsageException(problem);
    }
    return scaled(text.replace("_", ""), 1, problem);
  }

  private static long bytes(String flag, String text) {
    String problem = flag + " takes a positive size, such as 64m or 2g, not '" + text + "'";
    String size = withoutSuffix(withoutSuffix(text.toLowerCase(Locale.ROOT), "ib"), "b");
    int power = size.isEmpty() ? 0 : "kmgt".indexOf(size.charAt(size.length() - 1)) + 1;
    String number = power == 0 ? size : size.substring(0, size.length() - 1);
    return scaled(number, 1L << (10 * power), problem);
  }

  private static String withoutSuffix(String text, String suffix) {
    return text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
  }

  /** Returns a positive decimal times {@code unit}, rounded up and at most the largest long. */
  private static long scaled(String number, long unit, String problem) {
    try {
      BigDecimal value = new BigDecimal(number.strip()).multiply(BigDecimal.valueOf(unit));
      if (value.signum() <= 0) {
        throw new UsageException(problem);
      }
      BigDecimal bounded = value.max(BigDecimal.ONE).min(BigDecimal.valueOf(Long.MAX_VALUE));
      return bounded.setScale(0, RoundingMode.CEILING).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new UsageException(problem);
    }
  }
}
