package dev.fd4.testkit.faulty;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** A back end with a stack of variables and a stack of handlers, and one fault switched on. */
record StackEvaluator(Fault fault) implements Backend {
  enum Fault {
    NONE,
    /** A {@code let} leaves its variable on the stack. */
    MISSING_DROP,
    RIGHT_TO_LEFT_ARGUMENTS,
    RIGHT_TO_LEFT_OPERANDS,
    ARGUMENTS_BEFORE_FUNCTION,
    /** A function's free variables are looked up, by name, among its caller's. */
    DYNAMIC_SCOPE,
    REVERSED_PARAMETERS,
    /** An over-application loses its last argument. */
    WRONG_RESIDUAL_COUNT,
    HANDLER_STAYS_INSTALLED,
    /** The handler is evaluated before the body. */
    EAGER_HANDLER,
    /** The first definition of a global stands. */
    IGNORED_REDEFINITION,
    /** Each lambda makes its closure once. */
    SHARED_CLOSURE,
    /** A primitive's error is placed at its first operand. */
    MISPLACED_ERROR
  }

  @Override
  public String name() {
    return fault.name();
  }

  @Override
  public Executable compile(Term term) {
    return run -> {
      try {
        return new Evaluation(run).guarded(term);
      } catch (StackOverflowError e) {
        throw new UnsupportedOperationException("it has no tail calls", e);
      }
    };
  }

  private static final class Placed {
    final Set<GuestError> errors = new HashSet<>();
  }

  private record Slot(String name, Object value) {}

  private record Handler(Term.Try form, List<Slot> stack) {}

  private record Closure(String self, List<String> parameters, Term body, List<Slot> captured)
      implements Procedure {
    @Override
    public int arity() {
      return parameters.size();
    }
  }

  private final class Evaluation implements Term.Visitor<Object> {
    private final Run run;
    private final Deque<Handler> handlers = new ArrayDeque<>();
    private final IdentityHashMap<Term, Closure> made = new IdentityHashMap<>();
    private List<Slot> stack = new ArrayList<>();

    Evaluation(Run run) {
      this.run = run;
    }

    /** Evaluates a term, and gives an error to the top handler if there is one. */
    Object guarded(Term term) {
      int installed = handlers.size();
      try {
        return evaluate(term);
      } catch (GuestError error) {
        if (handlers.size() == installed) {
          throw error;
        }
        return handle(error);
      }
    }

    /** Only where an error arose gives it a position, even if that has none, as in eval-kl. */
    private GuestError place(GuestError error, Span span) {
      boolean fresh = run.globals().attachment(Placed.class, Placed::new).errors.add(error);
      return fresh ? error.at(span) : error;
    }

    private Object handle(GuestError error) {
      Handler handler = handlers.pop();
      stack = handler.stack;
      return apply(evaluate(handler.form.handler()), new Object[] {error}, handler.form.span());
    }

    private Object evaluate(Term term) {
      run.step();
      try {
        return term.accept(this);
      } catch (GuestError error) {
        boolean misplaced = fault == Fault.MISPLACED_ERROR && term instanceof Term.Prim;
        throw place(error, (misplaced ? term.children().get(0) : term).span());
      }
    }

    @Override
    public Object variable(Term.Var term) {
      if (fault == Fault.DYNAMIC_SCOPE) {
        for (int i = stack.size() - 1; i >= 0; i--) {
          if (stack.get(i).name.equals(term.name())) {
            return stack.get(i).value;
          }
        }
      }
      return stack.get(stack.size() - 1 - term.index()).value;
    }

    @Override
    public Object constant(Term.Const term) {
      return term.value();
    }

    @Override
    public Object global(Term.Global term) {
      return run.globals().get(term.name());
    }

    @Override
    public Object lambda(Term.Lam term) {
      Closure closure = new Closure(null, term.parameters(), term.body(), List.copyOf(stack));
      return fault == Fault.SHARED_CLOSURE ? made.computeIfAbsent(term, t -> closure) : closure;
    }

    @Override
    public Object fix(Term.Fix term) {
      return new Closure(term.name(), term.parameters(), term.body(), List.copyOf(stack));
    }

    @Override
    public Object application(Term.App term) {
      Object function = fault == Fault.ARGUMENTS_BEFORE_FUNCTION ? null : evaluate(term.function());
      Object[] arguments = evaluateAll(term.arguments(), fault == Fault.RIGHT_TO_LEFT_ARGUMENTS);
      return apply(function == null ? evaluate(term.function()) : function, arguments, term.span());
    }

    @Override
    public Object let(Term.Let term) {
      Object value = evaluate(term.bound());
      stack.add(new Slot(term.name(), value));
      Object result = evaluate(term.body());
      if (fault != Fault.MISSING_DROP) {
        stack.remove(stack.size() - 1);
      }
      return result;
    }

    @Override
    public Object conditional(Term.If term) {
      boolean holds = term.test().holds(evaluate(term.condition()));
      return evaluate(holds ? term.then() : term.otherwise());
    }

    @Override
    public Object primitive(Term.Prim term) {
      boolean backward = fault == Fault.RIGHT_TO_LEFT_OPERANDS;
      return term.primitive().apply(run, evaluateAll(term.operands(), backward));
    }

    @Override
    public Object attempt(Term.Try term) {
      if (fault == Fault.EAGER_HANDLER) {
        evaluate(term.handler());
      }
      handlers.push(new Handler(term, new ArrayList<>(stack)));
      try {
        Object value = evaluate(term.body());
        if (fault != Fault.HANDLER_STAYS_INSTALLED) {
          handlers.pop();
        }
        return value;
      } catch (GuestError error) {
        return handle(error);
      }
    }

    @Override
    public Object define(Term.Define term) {
      Object value = evaluate(term.value());
      if (fault != Fault.IGNORED_REDEFINITION || !run.globals().isDefined(term.name())) {
        run.globals().define(term.name(), value);
      }
      return term.name();
    }

    @Override
    public Object sequence(Term.Seq term) {
      Object[] values = evaluateAll(term.terms(), false);
      return values[values.length - 1];
    }

    private Object[] evaluateAll(List<Term> terms, boolean backward) {
      Object[] values = new Object[terms.size()];
      for (int i = 0; i < values.length; i++) {
        int next = backward ? values.length - 1 - i : i;
        values[next] = evaluate(terms.get(next));
      }
      return values;
    }

    private Object apply(Object function, Object[] arguments, Span span) {
      Call call;
      try {
        call = Call.of(run, function, arguments);
      } catch (GuestError error) {
        throw place(error, span);
      }
      if (!(call instanceof Call.Enter enter)) {
        return ((Call.Done) call).value();
      }
      Object result = enter((Closure) enter.closure(), enter.arguments().clone());
      int residual = enter.rest().length - (fault == Fault.WRONG_RESIDUAL_COUNT ? 1 : 0);
      return residual > 0 ? apply(result, Arrays.copyOf(enter.rest(), residual), span) : result;
    }

    private Object enter(Closure closure, Object[] arguments) {
      List<Slot> caller = stack;
      stack = new ArrayList<>(closure.captured);
      if (fault == Fault.DYNAMIC_SCOPE) {
        stack.addAll(caller.subList(Math.max(0, caller.size() - 50), caller.size()));
      }
      if (closure.self != null) {
        stack.add(new Slot(closure.self, closure));
      }
      if (fault == Fault.REVERSED_PARAMETERS) {
        Collections.reverse(Arrays.asList(arguments));
      }
      for (int i = 0; i < arguments.length; i++) {
        stack.add(new Slot(closure.parameters.get(i), arguments[i]));
      }
      Object result = evaluate(closure.body);
      stack = caller;
      return result;
    }
  }
}
