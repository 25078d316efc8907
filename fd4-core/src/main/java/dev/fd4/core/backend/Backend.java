package dev.fd4.core.backend;

import dev.fd4.core.Span;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * A way to run terms. Back ends are found by name through {@link ServiceLoader}, and must be
 * thread-safe. Each one promises:
 *
 * <ol>
 *   <li>the same value, output and error as {@code reference};
 *   <li>tail calls in constant space;
 *   <li>recursion bounded by {@link Run#checkDepth}, never by the Java stack;
 *   <li>that guest code and primitives run on the caller's thread;
 *   <li>a call of {@link Run#step} in every loop, and handlers that catch {@link GuestError} alone.
 * </ol>
 *
 * <p>A snapshot of a KLambda engine shares its closures between threads, each with globals of its
 * own. So a closure must find a global in the run that applies it, unless the back end links
 * through {@link Globals#observe} or {@link Globals#attachment}, in which case snapshots are
 * refused.
 */
public interface Backend {
  /** Returns the name that {@code --backend} takes. */
  String name();

  /** Compiles a closed term. */
  Executable compile(Term term);

  /**
   * Applies a value of this back end to arguments. Hosts call {@link Run#apply} instead.
   *
   * @throws GuestError if the call fails
   */
  default Object apply(Run run, Object function, Object[] arguments) {
    List<Term> operands = new ArrayList<>();
    for (Object argument : arguments) {
      operands.add(new Term.Const(argument, Span.NONE));
    }
    return compile(new Term.App(new Term.Const(function, Span.NONE), operands, Span.NONE))
        .execute(run);
  }

  /** Applies a function from integers to an integer. A back end may override it to box nothing. */
  default long applyAsLong(Run run, Object function, long[] arguments) {
    Object[] boxed = new Object[arguments.length];
    for (int i = 0; i < boxed.length; i++) {
      boxed[i] = arguments[i];
    }
    if (apply(run, function, boxed) instanceof Long result) {
      return result;
    }
    throw new GuestError("the function's result is not a 64-bit integer");
  }

  /** Returns the machine that shows this back end step by step, if there is one. */
  default Optional<Machine> machine() {
    return Optional.empty();
  }

  /** Returns the code for a closed term, as text, if this back end compiles to code. */
  default Optional<String> listing(Term term) {
    return Optional.empty();
  }

  /** Returns the back ends on the class or module path, {@code reference} first. */
  static List<Backend> all() {
    return Registry.ALL;
  }

  /**
   * Returns the back end of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  static Backend named(String name) {
    return Registry.find(name).orElseThrow(() -> Registry.unknown(name));
  }

  /** Returns the default: {@code auto}, or {@code reference} where {@code fd4-vm} is absent. */
  static Backend standard() {
    return Registry.find("auto").orElseGet(() -> named("reference"));
  }
}
