package dev.fd4.testkit.generate;

import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.term.Term;
import dev.fd4.kl.Kl;
import dev.fd4.testkit.print.Fd4Source;
import dev.fd4.testkit.print.KlSource;
import dev.fd4.testkit.print.LambdaBoolSource;
import dev.fd4.testkit.print.SimplSource;
import dev.fd4.testkit.tree.Node;
import java.util.SplittableRandom;

/** The programs of one language: how they are made, written and compiled. */
public enum Family {
  FD4(Language.named("fd4")),
  SIMPL(Language.named("simpl")),
  LAMBDA_BOOL(Language.named("lam")),
  KLAMBDA(Kl.builder().language());

  /** One program in so many runs for thousands of turns. */
  private static final int LENGTHY_ONE_IN = 64;

  @SuppressWarnings("ImmutableEnumChecker") // The four front ends are thread-safe.
  private final Language language;

  Family(Language language) {
    this.language = language;
  }

  public Language language() {
    return language;
  }

  /** Returns whether the program of that seed needs far more steps than the others do. */
  public boolean isLengthy(long seed) {
    return this != LAMBDA_BOOL
        && new SplittableRandom(~seed)
                .nextInt(this == KLAMBDA ? LENGTHY_ONE_IN : 4 * LENGTHY_ONE_IN)
            == 0;
  }

  public Node generate(long seed) {
    return this == KLAMBDA
        ? KlGenerator.generate(seed, isLengthy(seed))
        : TypedGenerator.generate(dialect(), seed, isLengthy(seed));
  }

  public String print(Node tree) {
    return switch (this) {
      case FD4 -> Fd4Source.of(tree);
      case SIMPL -> SimplSource.of(tree);
      case LAMBDA_BOOL -> LambdaBoolSource.of(tree);
      case KLAMBDA -> KlSource.of(tree);
    };
  }

  public Term compile(String source) {
    return language.compile(Source.of("sample." + language.extensions().get(0), source));
  }

  public Dialect dialect() {
    return switch (this) {
      case FD4 -> Dialect.FD4;
      case SIMPL -> Dialect.SIMPL;
      case LAMBDA_BOOL -> Dialect.LAMBDA_BOOL;
      case KLAMBDA -> throw new UnsupportedOperationException("KLambda has no typing rules");
    };
  }
}
