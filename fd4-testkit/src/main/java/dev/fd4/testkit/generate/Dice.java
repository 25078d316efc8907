package dev.fd4.testkit.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** The random choices behind one program. */
final class Dice {
  /** Where an integer stops fitting a byte, a short, an int, a word, a double or a long. */
  private static final List<Long> EDGES =
      List.of(
          127L,
          128L,
          32_767L,
          32_768L,
          (1L << 31) - 1,
          1L << 31,
          3_037_000_500L,
          (1L << 32) - 1,
          1L << 32,
          (1L << 53) + 1,
          1L << 62,
          Long.MAX_VALUE - 1,
          Long.MAX_VALUE,
          Long.MAX_VALUE);

  private final SplittableRandom random;
  private final int edgePercent;

  Dice(long seed) {
    random = new SplittableRandom(seed);
    // Edges end a run early by overflow, so most programs have few and some have many.
    edgePercent = pick(List.of(0, 2, 5, 25));
  }

  /** One way to make something, and its share of the choice. */
  record Option<T>(int weight, Supplier<T> make) {}

  static <T> Option<T> option(int weight, Supplier<T> make) {
    return new Option<>(weight, make);
  }

  <T> T choose(List<Option<T>> options) {
    int total = 0;
    for (Option<T> option : options) {
      total += option.weight;
    }
    int roll = random.nextInt(total);
    int chosen = 0;
    while (roll >= options.get(chosen).weight) {
      roll -= options.get(chosen++).weight;
    }
    return options.get(chosen).make.get();
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  <T> T pick(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  /** Picks with a bias toward the end of the list, where the newest names are. */
  <T> T pickRecent(List<T> values) {
    return values.get(Math.max(random.nextInt(values.size()), random.nextInt(values.size())));
  }

  <T> List<T> several(int count, IntFunction<T> make) {
    List<T> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      values.add(make.apply(i));
    }
    return values;
  }

  /** Returns a number of parameters: mostly a few, sometimes up to ten. */
  int arity(int least) {
    return percent(12) ? between(4, 10) : between(least, 3);
  }

  boolean atEdge() {
    return percent(edgePercent);
  }

  long natural() {
    return atEdge() ? pick(EDGES) : between(0, percent(75) ? 5 : 99);
  }
}
