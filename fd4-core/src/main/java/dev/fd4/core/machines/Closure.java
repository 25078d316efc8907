package dev.fd4.core.machines;

import dev.fd4.core.walk.Env;
import java.util.List;

/**
 * A function value of the CEK machine: {@code clos_fun(ρ, x̄, t)} or {@code clos_fix(ρ, f, x̄, t)}.
 */
final class Closure extends FunctionValue {
  /** An entry of an environment. Variables are found by index: the name is there to be shown. */
  record Binding(String name, Object value) {}

  final Env<Binding> env;

  Closure(Node function, Env<Binding> env) {
    super(function);
    this.env = env;
  }

  /** Returns {@code ρ(x̄ ↦ v̄)}, or for a {@code fix}, {@code ρ(f ↦ this, x̄ ↦ v̄)}. */
  Env<Binding> bind(Object[] arguments) {
    Env<Binding> scope = isRecursive() ? env.push(new Binding(function.name(), this)) : env;
    List<String> names = function.parameters();
    for (int i = 0; i < arguments.length; i++) {
      scope = scope.push(new Binding(names.get(i), arguments[i]));
    }
    return scope;
  }

  @Override
  public Object captured(int index) {
    return env.get(index).value();
  }
}
