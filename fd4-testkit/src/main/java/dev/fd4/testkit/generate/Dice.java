package dev.fd4.testkit.generate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** The least is not 0, so that there is always something to choose. */
  private static final List<Integer> FACTORS = List.of(1, 30, 30, 30, 120);

  private final SplittableRandom random;
  private final int edgePercent;
  private final boolean swarms;

  /**
   * What this program makes of each option's weight. An option is known by the class of its code.
   */
  private final Map<Class<?>, Integer> factors = new HashMap<>();

  Dice(long seed) {
    random = new SplittableRandom(seed);
    // Edges end a run early by overflow, so most programs have few and some have many.
    edgePercent = pick(List.of(0, 0, 2, 2, 5, 5, 25, 60));
    swarms = percent(60);
  }

  /** One way to make something, and its share of the choice. */
  record Option<T>(int weight, Supplier<T> make) {}

  static <T> Option<T> option(int weight, Supplier<T> make) {
    return new Option<>(weight, make);
  }

  /**
   * Takes one of the options. Most programs leave some options out and favour others, since a fault
   * often needs much of one thing and none of another. This is known as swarm testing.
   */
  <T> T choose(List<Option<T>> options) {
    int[] bounds = new int[options.size()];
    int total = 0;
    for (int i = 0; i < bounds.length; i++) {
      Option<T> option = options.get(i);
      total +=
          option.weight
              * (swarms
                  ? factors.computeIfAbsent(option.make.getClass(), unused -> pick(FACTORS))
                  : 1);
      bounds[i] = total;
    }
    int roll = random.nextInt(total);
    int chosen = 0;
    while (roll >= bounds[chosen]) {
      chosen++;
    }
    return options.get(chosen).make.get();
  }

  /** Returns how many times the usual size some part is to have. */
  int scale() {
    return percent(85) ? 1 : between(2, 4);
  }

  /** Returns the turns of a loop that runs long enough for the default tiers to switch. */
  int manyTurns() {
    return between(3_050, 3_400);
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
