package dev.fd4.testkit;

import dev.fd4.core.Language;
import dev.fd4.core.term.Term;
import dev.fd4.testkit.generate.Dialect;
import dev.fd4.testkit.generate.Enumerator;
import dev.fd4.testkit.generate.Family;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Random programs of each language. They are closed and well typed, and stay so as they shrink.
 * Thread-safe.
 */
public enum Programs {
  /** FD4, with higher-order functions, shadowing, bounded recursion and printing everywhere. */
  FD4(Family.FD4),
  /** simPL, with partial and over-application and integers at both ends of the range. */
  SIMPL(Family.SIMPL),
  /** λ-bool, with booleans and naturals. */
  LAMBDA_BOOL(Family.LAMBDA_BOOL),
  /** KLambda, with globals, redefinition, handlers, vectors, {@code eval-kl} and errors. */
  KLAMBDA(Family.KLAMBDA);

  private final Family family;

  Programs(Family family) {
    this.family = family;
  }

  /** Returns programs of all four languages. */
  public static Arbitrary<Sample> any() {
    return arbitrary(List.of(values()));
  }

  /** Returns programs of this language. */
  public Arbitrary<Sample> samples() {
    return arbitrary(List.of(this));
  }

  /** Returns programs of this language as source text. */
  public Arbitrary<String> sources() {
    return samples().map(Sample::source);
  }

  /** Returns programs of this language as terms. */
  public Arbitrary<Term> terms() {
    return samples().map(Sample::term);
  }

  /** Returns the front end. KLambda's writes {@code *stoutput*} to the output of the run. */
  public Language language() {
    return family.language();
  }

  /** Returns one program, without jqwik. In one release a seed always gives the same program. */
  public Sample generate(long seed) {
    return new Sample(
        family, family.generate(seed), name() + " seed " + seed, family.isLengthy(seed));
  }

  /**
   * Returns all the well-typed programs of at most {@code maxSize} nodes, the smallest first, each
   * once. Their integers are 0, 1 and the greatest. The program, each argument and each {@code let}
   * has a base type or is a function between two. Each further node gives five to ten times as
   * many.
   *
   * @throws UnsupportedOperationException for KLambda, which has no types
   */
  public Stream<Sample> enumerate(int maxSize) {
    Dialect dialect = family.dialect();
    return IntStream.rangeClosed(1, maxSize)
        .boxed()
        .flatMap(size -> Enumerator.ofSize(dialect, size).stream())
        .map(tree -> new Sample(family, tree, "the enumeration of " + name(), false));
  }

  private static Arbitrary<Sample> arbitrary(List<Programs> languages) {
    return Arbitraries.fromGenerator(
        random -> {
          Programs programs = languages.get(random.nextInt(languages.size()));
          return new ShrinkableSample(programs.generate(random.nextLong()));
        });
  }
}
