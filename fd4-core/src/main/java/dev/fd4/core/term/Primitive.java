package dev.fd4.core.term;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;

/**
 * An operation written in Java, built in or supplied by the host. It is data, so a machine needs
 * one rule for all of them. It is also a function value. Immutable, and as thread-safe as its
 * implementation.
 *
 * @param name the name that listings and messages show
 * @param arity the number of operands
 * @param effect what an optimizer must respect
 * @param implementation what it does
 */
public record Primitive(String name, int arity, Effect effect, Implementation implementation)
    implements Procedure {

  /** What can be observed of a call, besides its result. */
  public enum Effect {
    /** Nothing: given operands of the types its front end checks, it always succeeds. */
    NONE,
    /** It may fail, but the outcome depends on the operands alone. */
    FAILS,
    /** It may read or change anything. */
    ANY
  }

  /** A primitive's code. It fails by throwing a {@link GuestError}, and never returns null. */
  @FunctionalInterface
  public interface Implementation {
    /** Computes the result from exactly as many operands as the arity says. */
    Object apply(Run run, Object[] operands);
  }

  /** The code of a primitive of one operand, which a back end may call without an array. */
  @FunctionalInterface
  public interface Unary extends Implementation {
    /** Computes the result. */
    Object call(Run run, Object a);

    @Override
    default Object apply(Run run, Object[] operands) {
      return call(run, operands[0]);
    }
  }

  /** The code of a primitive of two operands, which a back end may call without an array. */
  @FunctionalInterface
  public interface Binary extends Implementation {
    /** Computes the result. */
    Object call(Run run, Object a, Object b);

    @Override
    default Object apply(Run run, Object[] operands) {
      return call(run, operands[0], operands[1]);
    }
  }

  /** The code of a primitive of three operands, which a back end may call without an array. */
  @FunctionalInterface
  public interface Ternary extends Implementation {
    /** Computes the result. */
    Object call(Run run, Object a, Object b, Object c);

    @Override
    default Object apply(Run run, Object[] operands) {
      return call(run, operands[0], operands[1], operands[2]);
    }
  }

  /** Returns a primitive of one operand. */
  public static Primitive unary(String name, Effect effect, Unary implementation) {
    return new Primitive(name, 1, effect, implementation);
  }

  /** Returns a primitive of two operands. */
  public static Primitive binary(String name, Effect effect, Binary implementation) {
    return new Primitive(name, 2, effect, implementation);
  }

  /** Returns a primitive of three operands. */
  public static Primitive ternary(String name, Effect effect, Ternary implementation) {
    return new Primitive(name, 3, effect, implementation);
  }

  /**
   * Calls the primitive.
   *
   * @throws GuestError if it fails; the error has no position yet
   */
  public Object apply(Run run, Object... operands) {
    return implementation.apply(run, operands);
  }

  /** Written out, as the record's own would add 20 ms to the start of every program. */
  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Primitive that
            && name.equals(that.name)
            && arity == that.arity
            && effect == that.effect
            && implementation.getClass() == that.implementation.getClass()
            && implementation.equals(that.implementation));
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + arity;
  }

  @Override
  public String toString() {
    return name;
  }
}
