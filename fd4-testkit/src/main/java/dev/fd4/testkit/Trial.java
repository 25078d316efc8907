package dev.fd4.testkit;

import dev.fd4.core.GuestFrame;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import dev.fd4.core.Usage;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.DeepStack;
import dev.fd4.core.walk.Rebuild;
import dev.fd4.core.walk.Terms;
import dev.fd4.testkit.Outcome.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One program, what {@code reference} makes of it, and the rules by which a back end is judged. */
final class Trial {
  enum Verdict {
    AGREED,
    UNSUPPORTED,
    STALLED,
    DIFFERED;

    boolean isFailure() {
      return this == STALLED || this == DIFFERED;
    }
  }

  /** Where a function is written. Only one that stands apart has a frame of its own. */
  private enum Place {
    APART,
    /** It is applied on the spot, which is only a let. */
    APPLIED,
    /** It takes further parameters of a function, or is a handler, or is being defined. */
    JOINED
  }

  private static final Backend REFERENCE = Backend.named("reference");
  private static final Backend TRACER = Backend.named("macchina");

  /** The back ends that promise traces. Of any other, an empty one means that it keeps none. */
  private static final Set<String> TRACING = Set.of("macchina", "jvm", "auto");

  /** Hides a function from the optimizer, so that each call of it has a real frame. */
  private static final Primitive HIDE = Primitive.unary("hide", Effect.ANY, (run, value) -> value);

  /** Back ends count steps in their own ways, so they get this many for each of the reference's. */
  private static final long LEEWAY = 100;

  private static final long LENGTHY_FACTOR = 50;

  /** A program that fits the first depth on the reference must fit the second anywhere. */
  private static final long SHALLOW = 150;

  private static final long SHALLOW_ANYWHERE = 1500;

  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final Duration HASTE = Duration.ofMillis(200);

  private final Sample sample;
  private final Outcome expected;
  private final Limits limits;
  private @Nullable List<GuestFrame> expectedTrace;

  /**
   * Runs the reference.
   *
   * @param hasty whether to give up early on a back end that runs on, as shrinking must
   */
  Trial(Sample sample, long budget, boolean hasty) {
    this.sample = sample;
    long steps =
        Math.min(budget, Long.MAX_VALUE / LEEWAY / LENGTHY_FACTOR)
            * (sample.isLengthy() ? LENGTHY_FACTOR : 1);
    Limits deep = Limits.defaults().withMaxSteps(steps);
    Usage used = Usage.record();
    boolean shallow;
    try (used) {
      Outcome first = observe(REFERENCE, sample.term(), deep.withMaxDepth(SHALLOW)).outcome();
      shallow = first.kind() != Kind.LIMIT;
      expected =
          shallow || used.steps() >= steps
              ? first
              : observe(REFERENCE, sample.term(), deep).outcome();
    }
    limits =
        (shallow ? deep.withMaxDepth(SHALLOW_ANYWHERE) : deep)
            .withMaxSteps(LEEWAY * (hasty ? used.steps() + 10 : steps))
            .withTimeout(hasty ? HASTE : PATIENCE);
  }

  boolean isConclusive() {
    return expected.kind() != Kind.LIMIT;
  }

  Outcome expected() {
    return expected;
  }

  Verdict judge(Backend backend) {
    Observation seen = observe(backend, sample.term(), limits);
    Outcome actual = seen.outcome();
    if (seen.declined()) {
      return Verdict.UNSUPPORTED;
    }
    if (actual.kind() == Kind.LIMIT && expected.output().startsWith(actual.output())) {
      return Verdict.STALLED;
    }
    return actual.kind() != Kind.CRASH && actual.equals(expected) && hasRightTrace(backend, seen)
        ? Verdict.AGREED
        : Verdict.DIFFERED;
  }

  /**
   * Returns the outcome for a report, which tells of a wrong trace too; none if it was declined.
   */
  Optional<Outcome> describe(Backend backend) {
    Observation seen = observe(backend, sample.term(), limits);
    Outcome actual = seen.outcome();
    if (seen.declined()) {
      return Optional.empty();
    }
    if (!actual.equals(expected) || hasRightTrace(backend, seen)) {
      return Optional.of(actual);
    }
    String text =
        actual.text()
            + ", with the stack "
            + seen.trace()
            + " where "
            + expectedTrace
            + " is right";
    return Optional.of(new Outcome(actual.kind(), text, actual.span(), actual.output()));
  }

  private boolean hasRightTrace(Backend backend, Observation seen) {
    if (seen.outcome().kind() != Kind.ERROR
        || (seen.trace().isEmpty()
            && !TRACING.contains(backend.name().replaceFirst("\\(.*", "")))) {
      return true;
    }
    if (expectedTrace == null) {
      Term plain = DeepStack.over(sample.term(), () -> withoutInlining(sample.term(), Place.APART));
      expectedTrace = observe(TRACER, plain, Limits.defaults().withTimeout(PATIENCE)).trace();
    }
    // The tracer shares code with what it judges, so one thing is checked apart from it.
    return seen.trace().equals(expectedTrace)
        && !(seen.trace().isEmpty() && isInADefinition(seen.outcome().span()));
  }

  private boolean isInADefinition(Span error) {
    return error.isKnown()
        && Terms.nodes(sample.term()).stream()
            .anyMatch(
                node ->
                    node instanceof Term.Define
                        && node.span().start() < error.start()
                        && error.end() <= node.span().end());
  }

  private static Term withoutInlining(Term term, Place place) {
    boolean function = term instanceof Term.Lam || term instanceof Term.Fix;
    List<Term> parts = new ArrayList<>();
    for (Term child : term.children()) {
      Place inner = Place.APART;
      if (term instanceof Term.App && parts.isEmpty()) {
        inner = Place.APPLIED;
      } else if (place == Place.APPLIED
          && (term instanceof Term.Lam || (term instanceof Term.Let && !parts.isEmpty()))) {
        inner = Place.APPLIED;
      } else if (function
          || term instanceof Term.Define
          || (term instanceof Term.Try && !parts.isEmpty())) {
        inner = Place.JOINED;
      }
      parts.add(withoutInlining(child, inner));
    }
    Term rebuilt = Rebuild.with(term, parts);
    return function && place == Place.APART
        ? new Term.Prim(HIDE, List.of(rebuilt), term.span())
        : rebuilt;
  }

  private Observation observe(Backend backend, Term term, Limits given) {
    Observation seen = Observation.of(backend, sample.language(), term, given);
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    return seen;
  }
}
