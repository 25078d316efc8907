package dev.fd4.core.backend;

import java.util.Arrays;
import java.util.List;

/** A function that has been given some of its arguments. Immutable and thread-safe. */
public final class Partial implements Procedure {
  private final Procedure function;
  private final Object[] arguments;

  Partial(Procedure function, Object[] arguments) {
    this.function = function;
    this.arguments = arguments;
  }

  /** Returns the function, which is not itself partial. */
  public Procedure function() {
    return function;
  }

  /** Returns the arguments so far. */
  public List<Object> arguments() {
    return List.of(arguments);
  }

  @Override
  public int arity() {
    return function.arity() - arguments.length;
  }

  Object[] followedBy(Object[] more) {
    Object[] all = Arrays.copyOf(arguments, arguments.length + more.length);
    System.arraycopy(more, 0, all, arguments.length, more.length);
    return all;
  }
}
