package dev.fd4.core.machines;

import com.google.common.collect.Iterables;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.machines.display.Line;
import dev.fd4.core.machines.display.Listing;
import dev.fd4.core.machines.stepping.TransitionSystem;
import dev.fd4.core.values.Nil;
import java.util.ArrayList;
import java.util.List;

/**
 * The registers that the CK and CEK machines have in common. The control is a term in the search
 * phase, {@code ⟨t, k⟩}, and a value in the reduce phase, {@code ⟪v, k⟫}.
 */
abstract class TwoPhaseStepper<F extends Frame> extends TransitionSystem {
  /** A step changes only the first two. */
  private static final int FRAMES_ON_THE_LINE = 6;

  final Continuation<F> k;
  Node term;
  Object value = Nil.NIL;
  boolean searching = true;

  TwoPhaseStepper(Node term, Run run) {
    super(run);
    this.k = new Continuation<>(run);
    this.term = term;
  }

  /** Goes to {@code ⟨next, k⟩}. */
  final void search(Node next) {
    term = next;
    searching = true;
  }

  /** Goes to {@code ⟪result, k⟫}. */
  final void reduce(Object result) {
    value = result;
    searching = false;
  }

  /** Goes from {@code ⟪v, fr > k⟫} to {@code ⟪result, k⟫}. */
  final void popAndReduce(Object result) {
    k.pop();
    reduce(result);
  }

  /** Goes from {@code ⟪v, define f = □ > k⟫} to {@code ⟪f, k⟫}, and defines f as v. */
  final void define() {
    run.globals().define(k.top().term.global(), value);
    popAndReduce(k.top().term.global());
  }

  final Rule nextRule() {
    return searching ? Rule.searching(term) : Rule.reducing(value, k.top());
  }

  @Override
  public final boolean finished() {
    return !searching && k.isEmpty();
  }

  @Override
  public final Object value() {
    requireFinished(true);
    return value;
  }

  @Override
  protected final Span span() {
    if (searching) {
      return term.span();
    }
    return k.isEmpty() ? Span.NONE : k.top().term.span();
  }

  @Override
  protected final boolean recover(GuestError error) {
    boolean handled = k.unwind();
    if (handled) {
      reduce(new Raised(error));
    }
    return handled;
  }

  @Override
  public final int depth() {
    return k.size();
  }

  /** Pictures the state, given the text that follows the control and the panels for that text. */
  final State picture(String between, List<State.Panel> middle) {
    String control = searching ? Printer.term(legend(), term) : Printer.value(legend(), value);
    List<String> frames =
        Line.rows(
            Iterables.limit(k, legend().brief ? FRAMES_ON_THE_LINE + 1 : Line.ROWS + 1),
            (line, frame) -> line.add(frame.show(legend())));
    String stack =
        frames.isEmpty() ? "ε" : Line.join(Listing.cut(frames, FRAMES_ON_THE_LINE), " > ") + " > ε";
    String text =
        searching
            ? "⟨" + control + between + ", " + stack + "⟩"
            : "⟪" + control + ", " + stack + "⟫";
    List<State.Panel> panels = new ArrayList<>();
    panels.add(new State.Panel("Control", List.of(control), -1));
    panels.addAll(middle);
    panels.add(new State.Panel("Continuation", frames, -1));
    return legend().state(text, panels, span());
  }
}
