package dev.fd4.testkit.campaign;

import static dev.fd4.testkit.Programs.FD4;
import static dev.fd4.testkit.Programs.KLAMBDA;
import static dev.fd4.testkit.Programs.LAMBDA_BOOL;
import static dev.fd4.testkit.Programs.SIMPL;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Machine;
import dev.fd4.testkit.Equivalence;
import dev.fd4.testkit.Programs;
import dev.fd4.testkit.Sample;
import dev.fd4.testkit.generate.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;

/**
 * A numbered series of programs, fixed by a seed, and the back ends that each is checked on.
 *
 * <p>Every program runs on each back end that interprets, and through the optimizer. Defining
 * classes costs more than all of that together, so the settings that do take turns, as do the
 * machines that are stepped. Thread-safe.
 */
public final class Campaign {
  /** One round, which is checked in one turn. KLambda has the most to go wrong. */
  private static final List<Programs> LANGUAGES =
      List.of(FD4, KLAMBDA, SIMPL, KLAMBDA, FD4, KLAMBDA, LAMBDA_BOOL);

  private static final long STEP_BUDGET = 4_000;

  private final long firstSeed;
  private final List<RuleRecorder> recorders = new ArrayList<>();
  private final List<Equivalence> turns = new ArrayList<>();

  /**
   * For the programs with long loops, which are there for the back ends that change as they run.
   */
  private final Equivalence tiered;

  /** A program that a back end got wrong or that could not be checked, and the report on it. */
  public record Finding(String source, String extension, String report) {}

  public Campaign(long seed) {
    this(seed, Backend.all());
  }

  public Campaign(long seed, List<Backend> backends) {
    firstSeed = new SplittableRandom(seed).nextLong();
    List<Backend> always = new ArrayList<>(List.of(Variant.optimized(Backend.named("reference"))));
    List<Backend> translating = new ArrayList<>(Variant.strained());
    for (Backend backend : backends) {
      if (backend instanceof Machine machine) {
        recorders.add(new RuleRecorder(machine));
      }
      if (backend.name().equals("jvm") || backend.name().equals("auto")) {
        translating.add(backend);
      } else if (!backend.name().equals("reference")) {
        always.add(backend);
      }
    }
    tiered = Equivalence.of(translating.toArray(new Backend[0])).withStepBudget(STEP_BUDGET);
    for (int stepped = 0; stepped < Math.max(1, recorders.size()); stepped++) {
      for (Backend translator : translating) {
        List<Backend> turn = new ArrayList<>(always);
        turn.addAll(recorders.subList(stepped, Math.min(stepped + 1, recorders.size())));
        turn.add(translator);
        turns.add(Equivalence.of(turn.toArray(new Backend[0])).withStepBudget(STEP_BUDGET));
      }
    }
  }

  /** Checks the program with that number. */
  public Optional<Finding> check(long number) {
    Programs programs = programs(number);
    String extension = programs.language().extensions().get(0);
    long seed = firstSeed + number;
    String source = "";
    try {
      Sample sample = programs.generate(seed);
      source = sample.source();
      return checker(number)
          .compare(sample)
          .map(mismatch -> new Finding(mismatch.sample().source(), extension, mismatch.toString()));
    } catch (RuntimeException | StackOverflowError e) {
      String report = programs + " seed " + seed + " could not be checked: " + e;
      return Optional.of(new Finding(source, extension, report));
    }
  }

  /**
   * Returns whether the program with that number shows no fault, and takes no time to shrink one.
   */
  public boolean passes(long number) {
    return checker(number).passes(programs(number).generate(firstSeed + number));
  }

  private static Programs programs(long number) {
    return LANGUAGES.get((int) (number % LANGUAGES.size()));
  }

  private Equivalence checker(long number) {
    boolean lengthy = Family.valueOf(programs(number).name()).isLengthy(firstSeed + number);
    return lengthy && number % 32 != 0
        ? tiered
        : turns.get((int) (number / LANGUAGES.size() % turns.size()));
  }

  public long agreed() {
    return total(Equivalence::agreed);
  }

  public long inconclusive() {
    return total(Equivalence::inconclusive);
  }

  /** Returns how many rules the steppable machines have in all. */
  public int rules() {
    return recorders.stream().mapToInt(RuleRecorder::rules).sum();
  }

  /** Returns those that no program has fired yet. */
  public List<String> unfiredRules() {
    return recorders.stream().flatMap(recorder -> recorder.unfired().stream()).toList();
  }

  private long total(ToLongFunction<Equivalence> count) {
    return turns.stream().mapToLong(count).sum() + count.applyAsLong(tiered);
  }
}
