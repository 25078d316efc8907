package dev.fd4.testkit.limits;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.Scale;
import dev.fd4.testkit.hostile.Gauge;
import dev.fd4.testkit.hostile.Workout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Every primitive, library function and native override keeps to the limits, whatever it is given.
 */
@Tag("scaled")
class PrimitivesTest {
  private static final Limits LIMITS =
      Limits.defaults()
          .withMaxMemory(1 << 20)
          .withMaxSteps(60_000)
          .withTimeout(Duration.ofMillis(200));
  private static final Workout WORKOUT = new Workout(Backend.standard());

  /** The quick run takes one exercise in so many. */
  private static List<Workout.Exercise> exercises(int rounds, int oneIn) {
    List<Workout.Exercise> all = WORKOUT.exercises(rounds, 1);
    return IntStream.range(0, all.size()).filter(i -> i % oneIn == 0).mapToObj(all::get).toList();
  }

  @Test
  void noneAllocatesMuchMoreThanTheLimit() {
    List<String> breaches = new ArrayList<>();
    for (Workout.Exercise exercise : exercises(Scale.of(6, 1), Scale.of(1, 2))) {
      Gauge.Reading reading =
          WORKOUT.loop(
              exercise,
              exercise.name().equals("jvm.receive")
                  ? LIMITS.withTimeout(Duration.ofMillis(5))
                  : LIMITS);
      if (reading.bytesOver() > Gauge.Reading.ALLOWED_BYTES
          || !Set.of("MEMORY", "STEPS", "TIME", "OUTPUT", "NESTING").contains(reading.outcome())) {
        breaches.add(exercise + ": " + reading);
      }
    }
    assertEquals("", String.join("\n", breaches));
  }

  @Test
  void noResultHurtsTheHost() {
    Limits brief = LIMITS.withTimeout(Duration.ofMillis(2));
    Limits allowed = Limits.defaults().withMaxMemory(256 << 20);
    List<String> breaches = new ArrayList<>();
    for (Workout.Exercise exercise : exercises(1, Scale.of(1, 7))) {
      WORKOUT
          .once(exercise, brief)
          .ifPresent(
              result -> {
                Gauge.Reading reading =
                    Gauge.ofThisThread().read(allowed, () -> Gauge.handle(result));
                if (reading.bytesOver() > 0 || !reading.outcome().equals("a result")) {
                  breaches.add(exercise + ": " + reading);
                }
              });
    }
    assertEquals("", String.join("\n", breaches));
  }
}
