package dev.fd4.core.machines;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.Closure.Binding;
import dev.fd4.core.machines.display.Legend;
import dev.fd4.core.machines.display.Line;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The CEK machine: the CK machine with an environment ρ in place of substitution. Its states are
 * {@code ⟨t, ρ, k⟩} and {@code ⟪v, k⟫}, and its function values are {@link Closure}s.
 */
public final class Cek implements Machine {
  private static final Env<Binding> EMPTY = Env.empty();

  @Override
  public String name() {
    return "cek";
  }

  @Override
  public Executable compile(Term term) {
    Node program = NodeBuilder.load(term);
    return run -> new Transitions(program, run).finish();
  }

  @Override
  public Stepper start(Term term, Run run) {
    return new Transitions(NodeBuilder.load(term), run);
  }

  @Override
  public Set<String> rules() {
    return Rule.labels(EnumSet.allOf(Rule.class));
  }

  /** {@code ρ · fr}: a frame keeps an environment for as long as it has terms to evaluate. */
  private static final class ScopedFrame extends Frame {
    private Env<Binding> env;

    ScopedFrame(Node term, Env<Binding> env) {
      super(term);
      this.env = hasTerms() ? env : EMPTY;
    }

    @Override
    String show(Legend legend) {
      return (hasTerms() ? Printer.environment(legend, env) + " · " : "") + super.show(legend);
    }
  }

  private static final class Transitions extends TwoPhaseStepper<ScopedFrame> {
    private Env<Binding> env = EMPTY;

    Transitions(Node program, Run run) {
      super(program, run);
    }

    @Override
    protected void fire() {
      switch (nextRule()) {
        // ⟨t ⊕ u, ρ, k⟩ → ⟨t, ρ, ρ · □ ⊕ u > k⟩     ⟨t u, ρ, k⟩ → ⟨t, ρ, ρ · □ u > k⟩     and so on
        case SEARCH_PRIM,
            SEARCH_IF,
            SEARCH_APP,
            SEARCH_LET,
            SEARCH_TRY,
            SEARCH_DEFINE,
            SEARCH_SEQ -> {
          k.push(new ScopedFrame(term, env));
          search(term.child(0));
        }
        // ⟨x, ρ, k⟩ → ⟪ρ(x), k⟫
        case VAR -> reduce(env.get(term.index()).value());
        // ⟨n, ρ, k⟩ → ⟪n, k⟫
        case VALUE -> reduce(term.constant());
        // ⟨fun x. t, ρ, k⟩ → ⟪clos_fun(ρ, x, t), k⟫
        // ⟨fix f x. t, ρ, k⟩ → ⟪clos_fix(ρ, f, x, t), k⟫
        case CLOS_FUN, CLOS_FIX -> reduce(new Closure(term, env));
        // ⟨f, ρ, k⟩ → ⟪the definition of f, k⟫
        case GLOBAL -> reduce(run.globals().get(term.global()));

        // ⟪v, ρ · □ ⊕ u > k⟫ → ⟨u, ρ, v ⊕ □ > k⟩     ⟪v, ρ · □ u > k⟫ → ⟨u, ρ, v □ > k⟩
        case NEXT_OPERAND, NEXT_ARGUMENT -> moveHole(k.top());
        // ⟪m, n ⊕ □ > k⟫ → ⟪n ⊕ m, k⟫     ⟪v, print s □ > k⟫ → ⟪v, k⟫, printing
        case PRIM -> popAndReduce(k.top().term.primitive().apply(run, k.top().operands(value)));
        // ⟪0, ρ · ifz □ then t else e > k⟫ → ⟨t, ρ, k⟩, and to ⟨e, ρ, k⟩ for any other natural
        case IF_THEN, IF_ELSE -> popAndSearch(k.top().term.branch(value), k.top().env);
        // ⟪v, clos_fun(ρ, x, t) □ > k⟫ → ⟨t, ρ(x ↦ v), k⟩
        // ⟪v, clos_fix(ρ, f, x, t) □ > k⟫ → ⟨t, ρ(f ↦ clos_fix(ρ, f, x, t), x ↦ v), k⟩
        case BETA, BETA_FIX -> enter(k.top().first(value), k.top().arguments(value));
        // ⟪v, ρ · let x = □ in t > k⟫ → ⟨t, ρ(x ↦ v), k⟩
        case LET -> {
          Node let = k.top().term;
          popAndSearch(let.child(1), k.top().env.push(new Binding(let.name(), value)));
        }
        case APPLY -> apply(Call.of(run, k.top().first(value), k.top().arguments(value)), span());
        case DEFINE -> define();
        // ⟪v, ρ · □; t > k⟫ → ⟨t, ρ, k⟩
        case SEQ -> popAndSearch(k.top().term.child(1), k.top().env);
        // ⟪v, ρ · try □ with h > k⟫ → ⟪v, k⟫
        case TRY -> popAndReduce(value);
        // ⟪raise e, ρ · try □ with h > k⟫ → ⟨h e, ρ, k⟩
        case CATCH -> popAndSearch(((Raised) value).handledBy(k.top().term), k.top().env);
      }
    }

    private void moveHole(ScopedFrame frame) {
      env = frame.env;
      search(frame.next(value));
      if (!frame.hasTerms()) {
        frame.env = EMPTY;
      }
    }

    private void popAndSearch(Node next, Env<Binding> scope) {
      k.pop();
      env = scope;
      search(next);
    }

    private void enter(Object function, Object[] arguments) {
      if (!(function instanceof Closure closure)) {
        throw foreignClosure();
      }
      popAndSearch(closure.body(), closure.bind(arguments));
    }

    /** Any application but a β. Arguments that are left over wait in a frame {@code ∅ · □ v̄}. */
    private void apply(Call call, Span span) {
      if (!(call instanceof Call.Enter entry)) {
        popAndReduce(((Call.Done) call).value());
        return;
      }
      enter(entry.closure(), entry.arguments());
      if (entry.rest().length > 0) {
        k.push(new ScopedFrame(Node.application(term, entry.rest(), span), EMPTY));
      }
    }

    @Override
    public String rule() {
      requireFinished(false);
      return nextRule().label;
    }

    @Override
    public State state() {
      List<Binding> bindings = searching && !legend().brief ? env.first(Line.ROWS + 1) : List.of();
      List<String> rows =
          Line.rows(
              bindings,
              (line, binding) ->
                  line.add(binding.name())
                      .add(" ↦ ")
                      .add(Printer.value(legend(), binding.value())));
      return picture(
          searching ? ", " + Printer.environment(legend(), env) : "",
          List.of(new State.Panel("Environment", rows, -1)));
    }
  }
}
