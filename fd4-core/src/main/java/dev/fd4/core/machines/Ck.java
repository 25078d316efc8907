package dev.fd4.core.machines;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Term;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The CK machine: a closed term or a value as the control, and a continuation of {@link Frame}s. It
 * starts at {@code ⟨t, ε⟩}, ends at {@code ⟪v, ε⟫}, and applies a function by substitution.
 */
public final class Ck implements Machine {
  @Override
  public String name() {
    return "ck";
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
    return Rule.labels(EnumSet.complementOf(EnumSet.of(Rule.VAR, Rule.CLOS_FUN, Rule.CLOS_FIX)));
  }

  private static final class Transitions extends TwoPhaseStepper<Frame> {
    Transitions(Node program, Run run) {
      super(program, run);
    }

    @Override
    protected void fire() {
      Rule rule = nextRule();
      switch (rule) {
        // ⟨t ⊕ u, k⟩ → ⟨t, □ ⊕ u > k⟩     ⟨t u, k⟩ → ⟨t, □ u > k⟩     and so for each frame
        case SEARCH_PRIM,
            SEARCH_IF,
            SEARCH_APP,
            SEARCH_LET,
            SEARCH_TRY,
            SEARCH_DEFINE,
            SEARCH_SEQ -> {
          k.push(new Frame(term));
          search(term.child(0));
        }
        // ⟨v, k⟩ → ⟪v, k⟫
        case VALUE, CLOS_FUN, CLOS_FIX -> reduce(Abstraction.valueOf(term));
        // ⟨f, k⟩ → ⟪the definition of f, k⟫
        case GLOBAL -> reduce(run.globals().get(term.global()));

        // ⟪v, □ ⊕ u > k⟫ → ⟨u, v ⊕ □ > k⟩     ⟪v, □ u > k⟫ → ⟨u, v □ > k⟩
        case NEXT_OPERAND, NEXT_ARGUMENT -> search(k.top().next(value));
        // ⟪m, n ⊕ □ > k⟫ → ⟪n ⊕ m, k⟫     ⟪v, print s □ > k⟫ → ⟪v, k⟫, printing
        case PRIM -> popAndReduce(k.top().term.primitive().apply(run, k.top().operands(value)));
        // ⟪0, ifz □ then t else e > k⟫ → ⟨t, k⟩     ⟪np, ifz □ then t else e > k⟫ → ⟨e, k⟩
        case IF_THEN, IF_ELSE -> popAndSearch(k.top().term.branch(value));
        // ⟪v, (fun x. t) □ > k⟫ → ⟨[v/x]t, k⟩
        // ⟪v, (fix f x. t) □ > k⟫ → ⟨[fix f x. t/f, v/x]t, k⟩
        case BETA, BETA_FIX -> enter(k.top().first(value), k.top().arguments(value));
        // ⟪v, let x = □ in t > k⟫ → ⟨[v/x]t, k⟩
        case LET -> popAndSearch(Substitution.apply(run, k.top().term.child(1), value));
        case APPLY -> apply(k.top());
        case DEFINE -> define();
        // ⟪v, □; t > k⟫ → ⟨t, k⟩
        case SEQ -> popAndSearch(k.top().term.child(1));
        // ⟪v, try □ with h > k⟫ → ⟪v, k⟫
        case TRY -> popAndReduce(value);
        // ⟪raise e, try □ with h > k⟫ → ⟨h e, k⟩
        case CATCH -> popAndSearch(((Raised) value).handledBy(k.top().term));
        case VAR -> throw rule.stuck();
      }
    }

    private void popAndSearch(Node next) {
      k.pop();
      search(next);
    }

    private void enter(Object function, Object[] arguments) {
      if (!(function instanceof Abstraction abstraction)) {
        throw foreignClosure();
      }
      popAndSearch(abstraction.instantiate(run, arguments));
    }

    /** Any application but a β. Arguments that are left over wait in a frame {@code □ v̄}. */
    private void apply(Frame frame) {
      Call call = Call.of(run, frame.first(value), frame.arguments(value));
      if (call instanceof Call.Enter entry) {
        Span span = span();
        enter(entry.closure(), entry.arguments());
        if (entry.rest().length > 0) {
          k.push(new Frame(Node.application(term, entry.rest(), span)));
        }
      } else {
        popAndReduce(((Call.Done) call).value());
      }
    }

    @Override
    public String rule() {
      requireFinished(false);
      // With no environment to capture, a function is a value like any other.
      Rule rule = nextRule();
      return rule == Rule.CLOS_FUN || rule == Rule.CLOS_FIX ? Rule.VALUE.label : rule.label;
    }

    @Override
    public State state() {
      return picture("", List.of());
    }
  }
}
