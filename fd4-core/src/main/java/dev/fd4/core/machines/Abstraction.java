package dev.fd4.core.machines;

import dev.fd4.core.backend.Run;
import dev.fd4.core.machines.Node.Kind;

/** A function value of the machines that substitute: a closed {@code fun} or {@code fix}. */
final class Abstraction extends FunctionValue {
  private Abstraction(Node function) {
    super(function);
  }

  /** Returns the value that a constant, a {@code fun} or a {@code fix} is. */
  static Object valueOf(Node term) {
    return term.kind == Kind.VALUE ? term.constant() : new Abstraction(term);
  }

  /** Returns {@code [v̄/x̄]t}, or for a {@code fix}, {@code [fix f x̄. t/f, v̄/x̄]t}. */
  Node instantiate(Run run, Object[] arguments) {
    if (!isRecursive()) {
      return Substitution.apply(run, body(), arguments);
    }
    Object[] values = new Object[arguments.length + 1];
    values[0] = this;
    System.arraycopy(arguments, 0, values, 1, arguments.length);
    return Substitution.apply(run, body(), values);
  }

  @Override
  public Object captured(int index) {
    throw new IndexOutOfBoundsException("a closed term has no free variable " + index);
  }
}
