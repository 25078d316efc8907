package dev.fd4.core.optimizer;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Merges {@code (f a) b} into {@code f a b}. That evaluates {@code b} before {@code f} is applied
 * to {@code a}, which goes unseen if that application only waits for more.
 */
public final class Uncurrying {
  /** Tells whether a value is a function that takes at least so many arguments. */
  public static final Primitive TAKES =
      Primitive.binary("takes?", Primitive.Effect.NONE, new Takes());

  /** The arguments of one of the applications, simplified. */
  record Stage(List<Term> arguments, Span span) {}

  private Uncurrying() {}

  /**
   * Applies a function, which is known to take at least {@code arity} arguments, stage by stage.
   */
  static Term.App merge(Term function, int arity, List<Stage> stages) {
    List<Term> arguments = new ArrayList<>(stages.get(0).arguments());
    Span span = stages.get(0).span();
    for (int i = 1; i < stages.size(); i++) {
      List<Term> more = stages.get(i).arguments();
      if (arguments.size() >= arity || arguments.isEmpty() || more.isEmpty()) {
        function = new Term.App(function, arguments, span);
        arguments.clear();
        arity = 0;
      }
      arguments.addAll(more);
      span = stages.get(i).span();
    }
    return new Term.App(function, arguments, span);
  }

  /** Asks an unknown function at run time whether it takes all its arguments at once. */
  static Term guarded(Term.Var function, List<Stage> stages, Term.App inTurn) {
    int count = 0;
    for (Stage stage : stages) {
      count += stage.arguments().size();
    }
    Span span = inTurn.span();
    Term takes = new Term.Prim(TAKES, List.of(function, new Term.Const((long) count, span)), span);
    return new Term.If(Term.Test.TRUE, takes, merge(function, count, stages), inTurn, span);
  }

  private static final class Takes implements Primitive.Binary {
    @Override
    public Object call(Run run, Object value, Object count) {
      return value instanceof Procedure function && function.arity() >= (Long) count;
    }
  }
}
