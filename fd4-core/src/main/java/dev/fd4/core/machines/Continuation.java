package dev.fd4.core.machines;

import dev.fd4.core.backend.Run;
import dev.fd4.core.machines.Node.Kind;
import dev.fd4.core.values.Growth;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** {@code k ::= ε | fr > k}: an evaluation context as a stack of frames, the innermost on top. */
final class Continuation<F extends Frame> implements Iterable<F> {
  private final Deque<F> frames = new ArrayDeque<>();
  private final Run run;

  Continuation(Run run) {
    this.run = run;
  }

  boolean isEmpty() {
    return frames.isEmpty();
  }

  void push(F frame) {
    run.checkDepth(frames.size() + 1L);
    Growth.before(run, frames.size(), 2);
    if (frame.term.size() > 256) {
      run.steps(frame.term.size() / 256);
    }
    frames.push(frame);
  }

  F top() {
    return frames.getFirst();
  }

  F pop() {
    return frames.pop();
  }

  /** Drops the frames above the nearest {@code try}, if there is one, and says whether there is. */
  boolean unwind() {
    for (F frame : frames) {
      if (frame.term.kind == Kind.TRY) {
        while (top().term.kind != Kind.TRY) {
          frames.pop();
        }
        return true;
      }
    }
    return false;
  }

  @Override
  public Iterator<F> iterator() {
    return frames.iterator();
  }

  int size() {
    return frames.size();
  }
}
