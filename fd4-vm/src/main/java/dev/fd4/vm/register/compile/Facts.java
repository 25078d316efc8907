package dev.fd4.vm.register.compile;

import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.code.PairPath;
import dev.fd4.vm.register.compile.Variables.Binding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the tests on the way to an instruction have shown of the parts of variables. Clauses that
 * match patterns repeat the same tests, and these let the compiler make each only once. Immutable.
 */
final class Facts {
  static final Facts NONE = new Facts(List.of());

  /** Later facts are not recorded, so that no search is long. */
  private static final int MAX_FACTS = 48;

  /**
   * The pattern that any pair matches. Any other pattern is a constant, which matches only itself.
   */
  static final Object PAIR = new Object();

  /** The heads and tails that lead from a variable to a value. */
  record Part(Binding variable, long path) {
    /** Returns the part that a term reads, if it does nothing else. */
    static @Nullable Part of(Term term, Env<Binding> env) {
      return of(term, env, MAX_FACTS);
    }

    private static @Nullable Part of(Term term, Env<Binding> env, int most) {
      if (term instanceof Term.Var variable) {
        return new Part(env.get(variable.index()), PairPath.EMPTY);
      }
      if (most == 0 || !(term instanceof Term.Prim call)) {
        return null;
      }
      int op = Intrinsics.op(call.primitive());
      Part whole =
          op == Op.HEAD || op == Op.TAIL ? of(call.operands().get(0), env, most - 1) : null;
      return whole == null
          ? null
          : new Part(whole.variable, PairPath.then(whole.path, op == Op.TAIL));
    }

    @SuppressWarnings("ReferenceEquality") // Two variables may have the same register in turn.
    private boolean is(Part other) {
      return variable == other.variable && path == other.path;
    }
  }

  /** A test of whether a part matches a pattern. */
  record Match(Part part, Object pattern) {}

  private record Fact(Match match, boolean holds) {}

  private final List<Fact> facts;

  private Facts(List<Fact> facts) {
    this.facts = facts;
  }

  /** Returns these and the outcome of one more test. */
  Facts and(Match match, boolean holds) {
    if (facts.size() == MAX_FACTS || outcome(match) != null) {
      return this;
    }
    List<Fact> more = new ArrayList<>(facts);
    more.add(new Fact(match, holds));
    return new Facts(more);
  }

  /** Returns what a test must give, or null if that is not known. */
  @Nullable Boolean outcome(Match match) {
    for (int i = 0; i < facts.size(); i++) {
      Fact fact = facts.get(i);
      if (fact.match.part.is(match.part)) {
        boolean same = fact.match.pattern.equals(match.pattern);
        if (same || fact.holds) {
          return same && fact.holds;
        }
      }
    }
    return null;
  }

  /** Returns what is known where two paths meet. */
  Facts meet(Facts other) {
    if (equals(other) || facts.isEmpty()) {
      return this;
    }
    List<Fact> shared = new ArrayList<>();
    for (Fact fact : facts) {
      if (Objects.equals(other.outcome(fact.match), fact.holds)) {
        shared.add(fact);
      }
    }
    return new Facts(shared);
  }
}
