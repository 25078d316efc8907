package dev.fd4.testkit;

import dev.fd4.core.Language;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Terms;
import dev.fd4.testkit.generate.Family;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Shrinker;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A generated program. Two are equal when they have the same language and source. Immutable and
 * thread-safe.
 */
public final class Sample {
  private final Family family;
  private final boolean lengthy;
  private final Node tree;
  private final String origin;
  private final String source;
  private volatile @Nullable Term term;

  Sample(Family family, Node tree, String origin, boolean lengthy) {
    this.family = family;
    this.lengthy = lengthy;
    this.tree = tree;
    this.origin = origin;
    this.source = family.print(tree);
  }

  /** Returns its language. */
  public Language language() {
    return family.language();
  }

  /** Returns its source text. */
  public String source() {
    return source;
  }

  /** Returns what the front end makes of the source. */
  public Term term() {
    Term compiled = term;
    if (compiled == null) {
      compiled = family.compile(source);
      term = compiled;
    }
    return compiled;
  }

  /** Returns the number of nodes in its {@link #term}. */
  public int size() {
    return Terms.nodes(term()).size();
  }

  /**
   * Says where it, or the program that it was shrunk from, came from. {@code FD4 seed 7} stands for
   * {@code Programs.FD4.generate(7)}.
   */
  public String origin() {
    return origin;
  }

  /** Returns simpler programs, all closed and well typed. No chain of them is endless. */
  public Stream<Sample> shrinks() {
    return Shrinker.shrinks(tree).map(this::with);
  }

  /** Returns the simplest program that shrinking finds for which {@code fails} still holds. */
  Sample minimize(Predicate<Sample> fails) {
    return with(Shrinker.minimize(tree, simpler -> fails.test(with(simpler))));
  }

  private Sample with(Node simpler) {
    return new Sample(family, simpler, origin, lengthy);
  }

  /** Returns whether it was made to run for thousands of turns. */
  boolean isLengthy() {
    return lengthy;
  }

  int weight() {
    return Shrinker.weight(tree);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Sample sample
        && family == sample.family
        && source.equals(sample.source);
  }

  @Override
  public int hashCode() {
    return source.hashCode();
  }

  /** Returns the source. */
  @Override
  public String toString() {
    return source;
  }
}
