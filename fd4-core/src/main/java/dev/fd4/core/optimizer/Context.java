package dev.fd4.core.optimizer;

import dev.fd4.core.walk.Env;
import org.jspecify.annotations.Nullable;

/**
 * Where a term of the {@link Simplifier}'s input stands.
 *
 * @param env the bindings that it sees
 * @param frame the inlined call that it is part of, if any
 * @param tail whether its value is the result of the function that it was written in
 */
record Context(Env<Binding> env, InlinedFrames.@Nullable Frame frame, boolean tail) {
  /** Returns the context of the body of a function that is not inlined. */
  static Context ofBody(Env<Binding> env) {
    return new Context(env, null, true);
  }

  /** Returns the context of a part whose value the term goes on to use. */
  Context operand() {
    return tail ? new Context(env, frame, false) : this;
  }

  Context seeing(Env<Binding> other) {
    return new Context(other, frame, tail);
  }
}
