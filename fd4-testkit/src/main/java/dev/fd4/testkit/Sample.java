package dev.fd4.testkit;

import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Terms;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Shrinker;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A generated program. Two are equal when they have the same language and source. Immutable and
 * thread-safe.
 */
public final class Sample {
  private final Programs programs;
  private final Node tree;
  private final String origin;
  private final String source;
  private volatile @Nullable Term term;

  Sample(Programs programs, Node tree, String origin) {
    this.programs = programs;
    this.tree = tree;
    this.origin = origin;
    this.source = programs.print(tree);
  }

  /** Returns its language. */
  public Language language() {
    return programs.language();
  }

  /** Returns its source text. */
  public String source() {
    return source;
  }

  /** Returns what the front end makes of the source. */
  public Term term() {
    Term compiled = term;
    if (compiled == null) {
      compiled = language().compile(Source.of("sample." + language().extensions().get(0), source));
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
    return Shrinker.shrinks(tree).map(simpler -> new Sample(programs, simpler, origin));
  }

  int weight() {
    return Shrinker.weight(tree);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Sample sample
        && programs == sample.programs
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
