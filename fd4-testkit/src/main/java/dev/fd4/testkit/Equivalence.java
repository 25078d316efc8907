package dev.fd4.testkit;

import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.term.Term;
import dev.fd4.testkit.Outcome.Kind;
import java.time.Duration;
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
 * same position. A program that exhausts the step budget proves nothing, and is counted as
 * inconclusive. Thread-safe.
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

  /** Back ends count steps in their own ways, so they get this many for each of the reference's. */
  private static final long LEEWAY = 100;

  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final List<Backend> backends;
  private final Limits referenceLimits;
  private final Limits limits;
  private final LongAdder agreed = new LongAdder();
  private final LongAdder inconclusive = new LongAdder();
  private final LongAdder stalled = new LongAdder();
  private volatile @Nullable Mismatch latest;

  private enum Verdict {
    AGREED,
    TOO_LONG,
    STALLED,
    DIFFERED
  }

  private Equivalence(List<Backend> backends, long budget) {
    if (backends.isEmpty()) {
      throw new IllegalArgumentException("there is no back end to check");
    }
    this.backends = List.copyOf(backends);
    this.referenceLimits = Limits.defaults().withMaxSteps(budget);
    long generous = Math.min(budget, Long.MAX_VALUE / LEEWAY) * LEEWAY;
    this.limits = Limits.defaults().withMaxSteps(generous).withTimeout(PATIENCE);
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
   * other back end a hundred times as many.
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
    Verdict verdict = judge(sample);
    if (verdict == Verdict.DIFFERED) {
      return Optional.of(smallest(sample));
    }
    (verdict == Verdict.AGREED ? agreed : inconclusive).increment();
    if (verdict == Verdict.STALLED) {
      stalled.increment();
    }
    return Optional.empty();
  }

  /** Returns on how many programs all the back ends have agreed. */
  public long agreed() {
    return agreed.sum();
  }

  /** Returns how many programs have exhausted a budget. */
  public long inconclusive() {
    return inconclusive.sum();
  }

  /**
   * Returns how many of the inconclusive programs ended on {@code reference} and exhausted only
   * another back end's budget. Any at all suggest that it loops.
   */
  public long stalled() {
    return stalled.sum();
  }

  private Verdict judge(Sample sample) {
    Outcome expected = run(REFERENCE, sample, referenceLimits);
    if (expected.kind() == Kind.LIMIT) {
      return Verdict.TOO_LONG;
    }
    Verdict verdict = Verdict.AGREED;
    for (Backend backend : backends) {
      Outcome actual = run(backend, sample, limits);
      if (actual.kind() == Kind.LIMIT && expected.output().startsWith(actual.output())) {
        verdict = Verdict.STALLED;
      } else if (actual.kind() == Kind.CRASH || !actual.equals(expected)) {
        return Verdict.DIFFERED;
      }
    }
    return verdict;
  }

  private Mismatch smallest(Sample sample) {
    // jqwik goes on to try the shrinks of a failed sample, which need not each be shrunk again.
    Mismatch known = latest;
    if (known != null
        && known.sample().origin().equals(sample.origin())
        && known.sample().weight() < sample.weight()) {
      return known;
    }
    Sample smallest = sample;
    for (Optional<Sample> next = Optional.of(sample); next.isPresent(); ) {
      smallest = next.get();
      next = smallest.shrinks().filter(shrink -> judge(shrink) == Verdict.DIFFERED).findFirst();
    }
    Mismatch mismatch = new Mismatch(smallest, outcomes(smallest));
    latest = mismatch;
    return mismatch;
  }

  private Map<String, Outcome> outcomes(Sample sample) {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    outcomes.put(REFERENCE.name(), run(REFERENCE, sample, referenceLimits));
    for (Backend backend : backends) {
      String name = backend.name();
      for (int copy = 2; outcomes.containsKey(name); copy++) {
        name = backend.name() + " #" + copy;
      }
      outcomes.put(name, run(backend, sample, limits));
    }
    return outcomes;
  }

  private static Outcome run(Backend backend, Sample sample, Limits limits) {
    Outcome outcome = Outcome.of(backend, sample.language(), sample.term(), limits);
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    return outcome;
  }
}
