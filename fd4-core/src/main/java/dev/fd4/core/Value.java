package dev.fd4.core;

import dev.fd4.core.host.GuestValue;
import dev.fd4.core.types.Type;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A guest value as Java sees it. Two values are equal if they are the same number, truth value,
 * string or symbol, or else the very same object.
 *
 * <p>Values of FD4, simPL and λ-bool are immutable and thread-safe, functions included. A KLambda
 * function or vector belongs to its engine, and like the engine is for one thread at a time: a call
 * that meets another thread inside throws {@link IllegalStateException}. Handed to another engine,
 * a vector is copied, and a function goes on running in its own.
 *
 * <p>Numbers, truth values, strings, symbols, dates and lists of them can be serialized.
 */
public sealed interface Value extends Serializable permits GuestValue {
  /**
   * Returns the value as a {@code long}.
   *
   * @throws IllegalStateException if it is not an integer of 64 bits
   */
  long asLong();

  /**
   * Returns an integer of any size.
   *
   * @throws IllegalStateException if it is not an integer
   */
  BigInteger asBigInteger();

  /**
   * Returns the {@code double} nearest to a number.
   *
   * @throws IllegalStateException if it is not a number
   */
  double asDouble();

  /**
   * Returns a truth value.
   *
   * @throws IllegalStateException if it is not one
   */
  boolean asBoolean();

  /**
   * Returns the characters of a string, or the name of a symbol.
   *
   * @throws IllegalStateException if it is neither
   */
  String asString();

  /**
   * Returns the elements of a list.
   *
   * @throws IllegalStateException if it is not a proper list
   */
  List<Value> asList();

  /** Returns the value's type, unless it is of KLambda, a bare term or an empty program. */
  Optional<Type> type();

  /** Returns whether this is a function. */
  boolean isFunction();

  /**
   * Returns the plainest Java form: a {@code Long}, {@code BigInteger}, {@code Double}, {@code
   * BigDecimal}, {@code Boolean}, {@code String} or {@link dev.fd4.core.term.Symbol}, an
   * unmodifiable {@code List} of such forms, or the object that the host gave the guest. What has
   * no Java form, such as a function or a vector, stays a {@code Value}.
   */
  Object toJava();

  /**
   * Converts the value to a Java type: a primitive type or its box, any type of {@link #toJava}, an
   * enum for a symbol, an array, a {@code Set} or a {@code Map} for a list, or, for a function, any
   * functional interface. A function on integers that is called as a {@link
   * java.util.function.LongBinaryOperator} or one of its kin boxes nothing.
   *
   * @throws IllegalStateException if the value does not fit the type
   */
  <T> T as(Class<T> type);

  /**
   * Applies a function, on this thread. The arguments are Java numbers, booleans, strings, lists or
   * values; null is the empty list, and any other object is opaque to the guest. Where the
   * function's type asks for a function, an instance of a functional interface will do.
   *
   * <p>Each call has the limits of the program that made the function, afresh. A call from a host
   * function also counts against the run that called the host function. What the function prints
   * goes to that run's output if it is the run that made the function, and otherwise to the
   * builder's {@link ProgramBuilder#output output}, or nowhere if there is none.
   *
   * @throws IllegalStateException if this is not a function
   * @throws IllegalArgumentException if the arguments do not have the types that it takes
   * @throws EvaluationException if it fails
   * @throws LimitExceededException if it passes a limit or the thread is interrupted
   */
  Value call(@Nullable Object... arguments);

  /** Returns the value as its language prints it. */
  @Override
  String toString();
}
