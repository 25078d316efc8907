package dev.fd4.core.backend;

import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Notation;
import java.util.Arrays;

/**
 * What applying a value to arguments comes to, up to the point where a machine must enter one of
 * its own closures. Every back end shares these rules:
 *
 * <ul>
 *   <li>A symbol stands for the global function of that name.
 *   <li>Too few arguments give a partial application; none at all give the function back.
 *   <li>A primitive is called at once.
 *   <li>Extra arguments go to the result.
 * </ul>
 *
 * <p>Not thread-safe: the arrays are shared, and must not be changed.
 */
public sealed interface Call {
  /**
   * The application is over.
   *
   * @param value its result
   */
  record Done(Object value) implements Call {}

  /**
   * The machine must run the body of a closure.
   *
   * @param closure a closure of the back end that is running
   * @param arguments exactly as many as it takes
   * @param rest the arguments to which its result must then be applied, if there are any
   */
  @SuppressWarnings("ArrayRecordComponent") // Made for each call, and never compared.
  record Enter(Procedure closure, Object[] arguments, Object[] rest) implements Call {}

  /**
   * Applies {@code function} to {@code arguments}.
   *
   * @throws GuestError if it is not a function or a primitive fails; the error has no position yet
   */
  static Call of(Run run, Object function, Object[] arguments) {
    while (true) {
      if (arguments.length > 16) {
        run.steps(arguments.length / 4);
      }
      if (function instanceof Symbol name) {
        function = run.globals().get(name);
      }
      if (!(function instanceof Procedure procedure)) {
        throw new GuestError(Notation.brief(function) + " is not a function");
      }
      if (arguments.length == 0 && procedure.arity() > 0) {
        return new Done(procedure);
      }
      if (procedure instanceof Partial partial) {
        arguments = partial.followedBy(arguments);
        procedure = partial.function();
        if (arguments.length > 16) {
          run.steps(arguments.length / 4);
        }
      }
      int arity = procedure.arity();
      if (arguments.length < arity) {
        return new Done(new Partial(procedure, arguments.clone()));
      }
      Object[] taken = arguments.length == arity ? arguments : Arrays.copyOf(arguments, arity);
      arguments = Arrays.copyOfRange(arguments, arity, arguments.length);
      if (!(procedure instanceof Primitive primitive)) {
        return new Enter(procedure, taken, arguments);
      }
      function = primitive.apply(run, taken);
      if (arguments.length == 0) {
        return new Done(function);
      }
    }
  }
}
