package dev.fd4.bench;

import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.hostile.Gauge;
import dev.fd4.testkit.hostile.Workout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Finds how long after its deadline each primitive can keep a run going. */
final class Deadlines {
  private static final Limits LIMITS = Limits.defaults().withTimeout(Duration.ofMillis(10));
  private static final int SHOWN = 5;

  private record Lateness(Workout.Exercise exercise, long nanos) {}

  private Deadlines() {}

  static void print() {
    Workout workout = new Workout(Backend.standard());
    List<Lateness> all = new ArrayList<>();
    for (Workout.Exercise exercise : workout.exercises(1, 1)) {
      all.add(new Lateness(exercise, workout.loop(exercise, LIMITS).nanosOver()));
    }
    all.sort(Comparator.comparingLong(Lateness::nanos).reversed());
    System.out.printf("%n### Deadlines%n%n| Call | Late by |%n| --- | ---: |%n");
    for (Lateness late : all.subList(0, SHOWN)) {
      System.out.printf(Locale.ROOT, "| `%s` | %.1f ms |%n", late.exercise(), late.nanos() / 1e6);
    }
    System.out.printf(
        "%n%d of %d calls broke the promise of 100 ms.%n",
        all.stream().filter(late -> late.nanos() > Gauge.Reading.ALLOWED_NANOS).count(),
        all.size());
  }
}
