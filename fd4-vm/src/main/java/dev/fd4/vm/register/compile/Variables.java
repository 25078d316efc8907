package dev.fd4.vm.register.compile;

import dev.fd4.core.Span;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import dev.fd4.core.walk.Rebuild;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the variables of one function: in its registers, in its closure, or among constants. */
final class Variables {
  /**
   * What a variable is bound to.
   *
   * @param owner the function in whose register it lives; null if it is {@code function}'s one
   *     closure, a constant
   * @param function its code, if it is known to be a function
   */
  record Binding(@Nullable Code owner, int register, @Nullable Code function) {}

  private final Assembly out;
  private final List<Binding> captured = new ArrayList<>();
  private final IdentityHashMap<Binding, Integer> indices = new IdentityHashMap<>(2);

  Variables(Assembly out) {
    this.out = out;
  }

  /** Returns what the function captures, in the order of its closure's slots. */
  List<Binding> captured() {
    return captured;
  }

  /** Returns a register that holds the variable, loading it into {@code spare} if none does. */
  int find(Binding variable, int spare, Span span) {
    if (out.code.equals(variable.owner())) {
      return variable.register();
    }
    if (variable.owner() == null && variable.function() != null) {
      out.add(Op.CONSTANT, spare, Instruction.NONE, span).constant = variable.function().closure();
      return spare;
    }
    Integer index = indices.get(variable);
    if (index == null) {
      index = captured.size();
      indices.put(variable, index);
      captured.add(variable);
    }
    out.add(Op.CAPTURED, spare, Code.SELF, span).c = index;
    return spare;
  }

  /** Returns whether {@code term}, under {@code bound} binders, uses a variable in a register. */
  boolean needsClosure(Term term, int bound, Env<Binding> env) {
    out.meter.tick();
    for (; term instanceof Term.Let let; term = let.body()) {
      if (needsClosure(let.bound(), bound++, env)) {
        return true;
      }
    }
    if (term instanceof Term.Var variable) {
      return variable.index() >= bound && env.get(variable.index() - bound).owner() != null;
    }

    for (Term child : term.children()) {
      if (needsClosure(child, bound + Rebuild.binders(term, 0), env)) {
        return true;
      }
    }
    return false;
  }
}
