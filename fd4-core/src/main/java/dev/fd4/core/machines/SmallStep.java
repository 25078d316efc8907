package dev.fd4.core.machines;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.Node.Kind;
import dev.fd4.core.machines.display.Line;
import dev.fd4.core.machines.stepping.TransitionSystem;
import dev.fd4.core.term.Term;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Small-step semantics with evaluation contexts. The state is a closed term. A step decomposes it
 * into a context and a redex, {@code E[r]}, contracts {@code r ⇝ t}, and gives {@code E[t]}.
 *
 * <p>A {@link Stepper} does just that, building each term and searching it from the root. A run
 * that nobody watches, or that is only printed, refocuses instead: it searches on from the hole of
 * E. Decomposition is unique, so both find the same redexes in the same contexts, but only the
 * second does so in time that does not grow with the depth of E.
 */
public final class SmallStep implements Machine {
  @Override
  public String name() {
    return "smallstep";
  }

  @Override
  public Executable compile(Term term) {
    Node program = NodeBuilder.load(term);
    return run -> new Reduction(program, run, /* refocusing= */ true).finish();
  }

  @Override
  public Stepper start(Term term, Run run) {
    return new Reduction(NodeBuilder.load(term), run, /* refocusing= */ false);
  }

  @Override
  public Set<String> rules() {
    return Rule.labels(EnumSet.range(Rule.PRIM, Rule.CATCH));
  }

  /** A term, held in its decomposition. */
  static final class Reduction extends TransitionSystem {
    private final boolean refocusing;

    /**
     * The frames around the focus. The focus is a global, which is a redex by itself, or a value,
     * which makes a redex with the top frame or, if there is none, is the result.
     */
    private final Continuation<Frame> frames;

    private Node focus;

    Reduction(Node program, Run run, boolean refocusing) {
      super(run);
      this.refocusing = refocusing;
      this.frames = new Continuation<>(run);
      this.focus = decompose(program);
    }

    /** Goes down and to the right, from {@code term} in the hole, as far as the next redex. */
    private Node decompose(Node term) {
      for (int moves = 1; ; moves++) {
        if (moves % 32 == 0) {
          run.step();
        }
        switch (term.kind) {
          case APP, PRIM, IF, LET, TRY, DEFINE, SEQ -> {
            frames.push(new Frame(term));
            term = term.child(0);
          }
          case FUN, FIX -> term = Node.value(Abstraction.valueOf(term), term.span());
          case VALUE -> {
            if (frames.isEmpty() || !frames.top().hasNext()) {
              return term;
            }
            term = frames.top().next(term.constant());
          }
          case GLOBAL -> {
            return term;
          }
          case VAR -> throw Rule.VAR.stuck();
        }
      }
    }

    @Override
    protected void fire() {
      Node term;
      if (focus.kind == Kind.GLOBAL) {
        // f ⇝ the definition of f
        term = Node.value(run.globals().get(focus.global()), focus.span());
      } else {
        term = contract(frames.top(), focus.constant());
        frames.pop();
      }
      while (!refocusing && !legend().brief && !frames.isEmpty()) {
        term = frames.pop().plug(term);
      }
      focus = decompose(term);
    }

    /** The rules of computation, for the redex that is {@code frame} with {@code v} in its hole. */
    private Node contract(Frame frame, Object v) {
      Node redex = frame.term;
      Rule rule = Rule.reducing(v, frame);
      return switch (rule) {
        // n ⊕ m ⇝ their sum or difference     print s v ⇝ v, printing
        case PRIM -> Node.value(redex.primitive().apply(run, frame.operands(v)), redex.span());
        // ifz 0 then t else e ⇝ t     ifz np then t else e ⇝ e
        case IF_THEN, IF_ELSE -> redex.branch(v);
        // (fun x. t) v ⇝ [v/x]t     (fix f x. t) v ⇝ [fix f x. t/f, v/x]t
        case BETA, BETA_FIX -> beta(frame.first(v), frame.arguments(v));
        // let x = v in t ⇝ [v/x]t
        case LET -> Substitution.apply(run, redex.child(1), v);
        case APPLY -> apply(Call.of(run, frame.first(v), frame.arguments(v)), redex.span());
        // define f = v ⇝ f, defining it
        case DEFINE -> {
          run.globals().define(redex.global(), v);
          yield Node.value(redex.global(), redex.span());
        }
        // v; t ⇝ t
        case SEQ -> redex.child(1);
        // try v with h ⇝ v
        case TRY -> focus;
        // try raise e with h ⇝ h e
        case CATCH -> ((Raised) v).handledBy(redex);
        default -> throw new AssertionError(rule + " contracts nothing");
      };
    }

    private Node beta(Object function, Object[] arguments) {
      if (function instanceof Abstraction abstraction) {
        return abstraction.instantiate(run, arguments);
      }
      throw foreignClosure();
    }

    /** Any application but a β, such as {@code (fun x. t) (v, w) ⇝ ([v/x]t) w}. */
    private Node apply(Call call, Span span) {
      if (call instanceof Call.Enter entry) {
        Node body = beta(entry.closure(), entry.arguments());
        return entry.rest().length == 0 ? body : Node.application(body, entry.rest(), span);
      }
      return Node.value(((Call.Done) call).value(), span);
    }

    /** {@code E[try F[r] with h] ⇝ E[try raise e with h]}, where r fails and F has no try. */
    @Override
    protected boolean recover(GuestError error) {
      if (!frames.unwind()) {
        return false;
      }
      focus = Node.value(new Raised(error), Span.NONE);
      return true;
    }

    @Override
    public boolean finished() {
      return focus.kind == Kind.VALUE && frames.isEmpty();
    }

    @Override
    public Object value() {
      requireFinished(true);
      return focus.constant();
    }

    @Override
    public String rule() {
      requireFinished(false);
      return focus.kind == Kind.GLOBAL
          ? Rule.GLOBAL.label
          : Rule.reducing(focus.constant(), frames.top()).label;
    }

    @Override
    protected Span span() {
      return focus.kind == Kind.GLOBAL || frames.isEmpty()
          ? focus.span()
          : frames.top().term.span();
    }

    @Override
    public State state() {
      Iterator<Frame> outward = frames.iterator();
      Node redex =
          focus.kind == Kind.VALUE && outward.hasNext()
              ? outward.next().plug(focus, Line.WIDTH)
              : focus;
      Node term = redex;
      Node context = Printer.HOLE;
      String text =
          finished() ? Printer.term(legend(), term) : Printer.marking(legend(), term, redex);
      int layers = 0;
      // Of a deep or long context only the innermost layers show, since the work is going on there.
      for (; layers < Line.ROWS && outward.hasNext(); layers++) {
        Frame frame = outward.next();
        term = frame.plug(term, Line.WIDTH);
        context = frame.plug(context, Line.WIDTH);
      }
      String whole = layers == 0 ? text : Printer.marking(legend(), term, redex);
      boolean visible = whole.contains("⟧");
      String layout = outward.hasNext() ? "…[%s]" : "%s";
      text = layers == 0 ? text : visible ? layout.replace("%s", whole) : "…[" + text + "]";
      if (legend().brief) {
        return legend().state(text, List.of(), span());
      }
      List<String> none = List.of();
      return legend()
          .state(
              text,
              List.of(
                  new State.Panel("Term", List.of(text), -1),
                  new State.Panel(
                      "Context",
                      finished()
                          ? none
                          : List.of(layout.replace("%s", Printer.term(legend(), context))),
                      -1),
                  new State.Panel(
                      "Redex", finished() ? none : List.of(Printer.term(legend(), redex)), -1)),
              span());
    }

    @Override
    public int depth() {
      return frames.size();
    }
  }
}
