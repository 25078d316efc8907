package dev.fd4.core.machines;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.MemoryAccount;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Growth;
import dev.fd4.core.walk.Env;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * The definition of what a term means: a big-step evaluator with one method for each form. A rule
 * does not evaluate its premises by calling itself, which would tie recursion to the Java stack. It
 * returns a {@link Goal} that names them, and {@link Evaluation#solve} works through the goals.
 */
public final class Reference implements Backend {
  @Override
  public String name() {
    return "reference";
  }

  @Override
  public Executable compile(Term term) {
    return run -> new Evaluation(run).solve(new Eval(term, Env.empty()));
  }

  private record Closure(int arity, Term body, Env<Object> env, boolean recursive)
      implements Procedure {}

  private sealed interface Goal {}

  /** The result is {@code value}. */
  private record Yield(Object value) implements Goal {}

  /** The result is that of {@code term}. Nothing waits for it, so this is a tail position. */
  private record Eval(Term term, Env<Object> env) implements Goal {}

  /** A goal that waits for the outcome of a premise. */
  private sealed interface Waiting extends Goal {
    Goal premise();

    Span span();
  }

  /** Solve the premise, and go on with its value. */
  private record Then(Goal premise, Span span, Function<Object, Goal> next) implements Waiting {}

  /** Solve the premise, and go on with its error if it fails. */
  private record Otherwise(Goal premise, Span span, Function<Object, Goal> next)
      implements Waiting {}

  /** The rules, for terms in the environment {@code env}. */
  private record Rules(Run run, Env<Object> env) implements Term.Visitor<Goal> {
    @Override
    public Goal variable(Term.Var term) {
      return new Yield(env.get(term.index()));
    }

    @Override
    public Goal constant(Term.Const term) {
      return new Yield(term.value());
    }

    @Override
    public Goal global(Term.Global term) {
      return new Yield(run.globals().get(term.name()));
    }

    @Override
    public Goal lambda(Term.Lam term) {
      return new Yield(new Closure(term.arity(), term.body(), env, false));
    }

    @Override
    public Goal fix(Term.Fix term) {
      return new Yield(new Closure(term.arity(), term.body(), env, true));
    }

    @Override
    public Goal application(Term.App term) {
      Span span = term.span();
      return eval(
          term.function(), span, f -> evalAll(term.arguments(), span, all -> apply(f, all, span)));
    }

    @Override
    public Goal let(Term.Let term) {
      return eval(term.bound(), term.span(), value -> new Eval(term.body(), env.push(value)));
    }

    @Override
    public Goal conditional(Term.If term) {
      return eval(
          term.condition(),
          term.span(),
          value -> new Eval(term.test().holds(value) ? term.then() : term.otherwise(), env));
    }

    @Override
    public Goal primitive(Term.Prim term) {
      return evalAll(
          term.operands(), term.span(), all -> new Yield(term.primitive().apply(run, all)));
    }

    @Override
    public Goal attempt(Term.Try term) {
      Span span = term.span();
      return new Otherwise(
          new Eval(term.body(), env),
          span,
          error -> eval(term.handler(), span, f -> apply(f, new Object[] {error}, span)));
    }

    @Override
    public Goal define(Term.Define term) {
      return eval(
          term.value(),
          term.span(),
          value -> {
            run.globals().define(term.name(), value);
            return new Yield(term.name());
          });
    }

    @Override
    public Goal sequence(Term.Seq term) {
      return sequenceFrom(0, term);
    }

    private Goal sequenceFrom(int i, Term.Seq term) {
      Term next = term.terms().get(i);
      return i == term.terms().size() - 1
          ? new Eval(next, env)
          : eval(next, term.span(), unused -> sequenceFrom(i + 1, term));
    }

    private Goal apply(Object function, Object[] arguments, Span span) {
      Call call = Call.of(run, function, arguments);
      if (!(call instanceof Call.Enter enter)) {
        return new Yield(((Call.Done) call).value());
      }
      if (!(enter.closure() instanceof Closure closure)) {
        throw new GuestError("the function belongs to another back end");
      }
      Env<Object> scope = closure.recursive() ? closure.env().push(closure) : closure.env();
      Goal body = new Eval(closure.body(), scope.pushAll(enter.arguments()));
      return enter.rest().length == 0
          ? body
          : new Then(body, span, result -> apply(result, enter.rest(), span));
    }

    private Goal eval(Term premise, Span span, Function<Object, Goal> next) {
      return new Then(new Eval(premise, env), span, next);
    }

    /** Evaluates terms from left to right. */
    private Goal evalAll(List<Term> terms, Span span, Function<Object[], Goal> next) {
      run.steps(terms.size() / 256);
      return evalFrom(0, terms, new Object[terms.size()], span, next);
    }

    private Goal evalFrom(
        int i, List<Term> terms, Object[] values, Span span, Function<Object[], Goal> next) {
      if (i == values.length) {
        return next.apply(values);
      }
      return eval(
          terms.get(i),
          span,
          value -> {
            values[i] = value;
            return evalFrom(i + 1, terms, values, span, next);
          });
    }
  }

  /** Works through goals, keeping those that wait in the heap. */
  private static final class Evaluation implements MemoryAccount.Pausable {
    private final Run run;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private Span span = Span.NONE;
    private boolean pausing;

    Evaluation(Run run) {
      this.run = run;
    }

    @Override
    public void pause() {
      pausing = true;
    }

    Object solve(Goal goal) {
      MemoryAccount memory = Meter.of(run).memory();
      MemoryAccount.Pausable outer = memory.setMachine(this);
      try {
        return pursue(goal);
      } finally {
        memory.setMachine(outer);
      }
    }

    private Object pursue(Goal goal) {
      while (true) {
        if (goal instanceof Yield result && waiting.isEmpty()) {
          return result.value();
        }
        try {
          goal = advance(goal);
        } catch (GuestError error) {
          goal = recover(error.at(span));
        } catch (LimitExceededException limit) {
          waiting.clear();
          throw limit.at(span, List.of());
        }
      }
    }

    private Goal advance(Goal goal) {
      if (pausing) {
        pausing = false;
        Meter.of(run).memory().measure(new Object[] {this, goal});
      }
      if (goal instanceof Eval eval) {
        span = eval.term().span();
        run.step();
        return eval.term().accept(new Rules(run, eval.env()));
      }
      if (goal instanceof Waiting conclusion) {
        run.checkDepth(waiting.size());
        Growth.before(run, waiting.size(), 2);
        waiting.push(conclusion);
        return conclusion.premise();
      }
      run.steps(waiting.size() % 32 == 31 ? 1 : 0); // A long way back is work too.
      Waiting conclusion = waiting.pop();
      span = conclusion.span();
      return conclusion instanceof Then then ? then.next().apply(((Yield) goal).value()) : goal;
    }

    /** An error is the outcome of every waiting goal, up to the nearest handler. */
    private Goal recover(GuestError error) {
      while (!waiting.isEmpty()) {
        if (waiting.pop() instanceof Otherwise handler) {
          return handler.next().apply(error);
        }
      }
      throw error;
    }
  }
}
