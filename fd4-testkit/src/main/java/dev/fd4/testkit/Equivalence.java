package dev.fd4.testkit;

import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.term.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Holds back ends to {@code reference}: the same value, the same output, and the same error at the
 * same position, with the same stack trace if the back end gives one. A back end that runs on where
 * {@code reference} ends has failed. A program that exhausts the step budget on {@code reference}
 * proves nothing, and is counted as inconclusive. A back end declines a program by throwing an
 * {@link UnsupportedOperationException} with a message. Thread-safe.
 *
 * <pre>{@code
 * class MyBackendTest {
 *   final Equivalence checker = Equivalence.of(new MyBackend());
 *   @Provide Arbitrary<Sample> programs() { return Programs.any(); }
 *   @Property void agrees(@ForAll("programs") Sample program) { checker.check(program); }
 * }
 * }</pre>
 */
public final class Equivalence {
  private static final Backend REFERENCE = Backend.named("reference");
  private static final long DEFAULT_BUDGET = 10_000;

  private final List<Backend> backends;
  private final long budget;
  private final LongAdder unsupported = new LongAdder();
  private final LongAdder agreed = new LongAdder();
  private final LongAdder inconclusive = new LongAdder();
  private final LongAdder stalled = new LongAdder();
  private volatile @Nullable Mismatch latest;

  private Equivalence(List<Backend> backends, long budget) {
    if (backends.isEmpty()) {
      throw new IllegalArgumentException("there is no back end to check");
    }
    this.backends = List.copyOf(backends);
    this.budget = Limits.defaults().withMaxSteps(budget).maxSteps();
  }

  /** Returns a checker of one or more back ends, with a budget of 10,000 steps. */
  public static Equivalence of(Backend... backends) {
    return new Equivalence(List.of(backends), DEFAULT_BUDGET);
  }

  /** Returns the back end that transforms each term and runs the result on {@code reference}. */
  public static Backend transforming(String name, UnaryOperator<Term> transformation) {
    return new Backend() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public Executable compile(Term term) {
        return REFERENCE.compile(transformation.apply(term));
      }
    };
  }

  /**
   * Returns a checker, with counts of its own, that gives {@code reference} so many steps and each
   * other back end a hundred times as many. The few programs with long loops get fifty times the
   * budget.
   */
  public Equivalence withStepBudget(long steps) {
    return new Equivalence(backends, steps);
  }

  /**
   * Checks one program.
   *
   * @throws AssertionError on a mismatch, with the report of the smallest one that shrinking finds
   */
  public void check(Sample sample) {
    Optional<Mismatch> mismatch = compare(sample);
    if (mismatch.isPresent()) {
      throw new AssertionError(mismatch.get().toString());
    }
  }

  /**
   * Checks one program and, on a mismatch, returns the smallest one that shrinking finds.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public Optional<Mismatch> compare(Sample sample) {
    Trial trial = new Trial(sample, budget, false);
    if (!trial.isConclusive()) {
      inconclusive.increment();
      return Optional.empty();
    }
    boolean declined = false;
    for (Backend backend : backends) {
      Trial.Verdict verdict = trial.judge(backend);
      if (verdict.isFailure()) {
        stalled.add(verdict == Trial.Verdict.STALLED ? 1 : 0);
        return Optional.of(smallest(sample, backend, verdict));
      }
      declined |= verdict == Trial.Verdict.UNSUPPORTED;
    }
    (declined ? unsupported : agreed).increment();
    return Optional.empty();
  }

  /** Returns whether a program shows no mismatch. It neither shrinks one nor counts the program. */
  public boolean passes(Sample sample) {
    Trial trial = new Trial(sample, budget, false);
    return !trial.isConclusive()
        || backends.stream().map(trial::judge).noneMatch(Trial.Verdict::isFailure);
  }

  /** Returns on how many programs all the back ends have agreed. */
  public long agreed() {
    return agreed.sum();
  }

  /** Returns how many programs some back end has declined, while the others agreed. */
  public long unsupported() {
    return unsupported.sum();
  }

  /** Returns how many programs have exhausted the budget on {@code reference}. */
  public long inconclusive() {
    return inconclusive.sum();
  }

  /**
   * Returns how many of the mismatches were programs that ended on {@code reference} and passed a
   * limit on another back end.
   */
  public long stalled() {
    return stalled.sum();
  }

  private Mismatch smallest(Sample sample, Backend failing, Trial.Verdict verdict) {
    // jqwik goes on to try the shrinks of a failed sample, which need not each be shrunk again.
    Mismatch known = latest;
    if (known != null
        && known.sample().origin().equals(sample.origin())
        && known.sample().weight() < sample.weight()) {
      return known;
    }
    // A hasty trial may take a slow back end for a stalled one, so a full one has the last word.
    Sample smallest = sample.minimize(simpler -> fails(simpler, failing, verdict, true));
    if (!fails(smallest, failing, verdict, false)) {
      smallest = sample.minimize(simpler -> fails(simpler, failing, verdict, false));
    }
    Mismatch mismatch = new Mismatch(smallest, outcomes(smallest));
    latest = mismatch;
    return mismatch;
  }

  private boolean fails(Sample sample, Backend backend, Trial.Verdict verdict, boolean hasty) {
    Trial trial = new Trial(sample, budget, hasty);
    return trial.isConclusive() && trial.judge(backend) == verdict;
  }

  private Map<String, Outcome> outcomes(Sample sample) {
    Trial trial = new Trial(sample, budget, false);
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    outcomes.put(REFERENCE.name(), trial.expected());
    for (Backend backend : backends) {
      String name = backend.name();
      for (int copy = 2; outcomes.containsKey(name); copy++) {
        name = backend.name() + " #" + copy;
      }
      String key = name;
      trial.describe(backend).ifPresent(outcome -> outcomes.put(key, outcome));
    }
    return outcomes;
  }
}
