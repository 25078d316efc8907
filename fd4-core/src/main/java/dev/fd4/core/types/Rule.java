package dev.fd4.core.types;

/** The rules of Martelli–Montanari unification. Immutable and thread-safe. */
public enum Rule {
  /** Drops {@code ?n = ?n}. */
  DELETE("Delete"),
  /** Replaces {@code C(τ1, …, τn) = C(σ1, …, σn)} by {@code τ1 = σ1, …, τn = σn}. */
  DECOMPOSE("Decompose"),
  /** Turns {@code τ = ?n} round, where τ is not an unknown. */
  SWAP("Swap"),
  /** Solves {@code ?n = τ} by putting τ for {@code ?n} everywhere. */
  ELIM("Elim"),
  /** Fails on two different constructors. */
  CLASH("Clash"),
  /** Fails on {@code ?n = τ} where {@code ?n} occurs inside τ. */
  OCCURS_CHECK("Occurs-Check");

  private final String title;

  Rule(String title) {
    this.title = title;
  }

  /** Returns whether the rule shows that there is no unifier. */
  public boolean fails() {
    return this == CLASH || this == OCCURS_CHECK;
  }

  /** Returns the rule's usual name, such as {@code Occurs-Check}. */
  @Override
  public String toString() {
    return title;
  }
}
