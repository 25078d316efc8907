package dev.fd4.core.optimizer;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Detached;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import org.jspecify.annotations.Nullable;

/** Calls primitives on constants at compile time. */
final class Folder {
  private @Nullable Run scratch;

  /** Returns the call's value as a constant, or the call itself if it must be left to run time. */
  Term fold(Term.Prim call) {
    if (call.primitive().effect() == Effect.ANY) {
      return call;
    }
    Object[] operands = new Object[call.operands().size()];
    boolean atoms = true;
    for (int i = 0; i < operands.length; i++) {
      if (!(call.operands().get(i) instanceof Term.Const constant)) {
        return call;
      }
      operands[i] = constant.value();
      atoms &= isAtom(operands[i]);
    }
    if (!atoms) {
      return call.primitive().equals(DataPrimitives.CONS)
          ? new Term.Const(new Pair(operands[0], operands[1]), call.span())
          : call;
    }
    try {
      Object value = call.primitive().apply(scratch(), operands);
      return isAtom(value) || value instanceof Pair ? new Term.Const(value, call.span()) : call;
    } catch (GuestError | LimitExceededException e) {
      return call;
    }
  }

  /** Returns whether a value is small and immutable, so that folding is quick and safe. */
  private static boolean isAtom(Object value) {
    return value instanceof Long
        || value instanceof Boolean
        || value instanceof Symbol
        || value instanceof Nil;
  }

  private Run scratch() {
    if (scratch == null) {
      scratch = Detached.run(Limits.defaults());
    }
    return scratch;
  }
}
