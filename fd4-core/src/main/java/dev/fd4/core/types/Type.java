package dev.fd4.core.types;

import dev.fd4.core.unification.TypeStructure;
import java.util.List;

/**
 * A simple type: {@code τ ::= ?n | C(τ1, …, τn)}, perhaps under a name that the user gave it. A
 * synonym equals its definition. No operation on types recurses, so they may be of any depth, and
 * {@code toString} cuts one short after 65,536 characters. Immutable and thread-safe.
 */
public sealed interface Type {
  /** Returns the unknown {@code ?number}. */
  static Type unknown(int number) {
    return new Unknown(number);
  }

  /** Returns a constructor applied to arguments, such as {@code Bool} or {@code List ?1}. */
  static Type of(String constructor, Type... arguments) {
    return new Constructor(constructor, List.of(arguments));
  }

  /** Returns the type of functions from {@code parameter} to {@code result}. */
  static Type function(Type parameter, Type result) {
    return of(Constructor.ARROW, parameter, result);
  }

  /** Returns this type with no synonym at its root: an unknown or a constructor. */
  default Type expanded() {
    Type type = this;
    while (type instanceof Synonym synonym) {
      type = synonym.definition();
    }
    return type;
  }

  /** Returns whether this is a function type, under whatever name. */
  default boolean isFunction() {
    return expanded() instanceof Constructor type
        && type.name().equals(Constructor.ARROW)
        && type.arguments().size() == 2;
  }

  /**
   * Returns what a function of this type takes.
   *
   * @throws IllegalStateException if this is not a function type
   */
  default Type parameter() {
    return side(0);
  }

  /**
   * Returns what a function of this type gives.
   *
   * @throws IllegalStateException if this is not a function type
   */
  default Type result() {
    return side(1);
  }

  private Type side(int index) {
    if (!isFunction()) {
      throw new IllegalStateException("not a function type: " + this);
    }
    return ((Constructor) expanded()).arguments().get(index);
  }

  /**
   * A type that is not known yet.
   *
   * @param number what tells it from other unknowns
   */
  record Unknown(int number) implements Type {
    @Override
    public boolean equals(Object other) {
      return other instanceof Type type && TypeStructure.equal(this, type);
    }

    @Override
    public int hashCode() {
      return number;
    }

    @Override
    public String toString() {
      return "?" + number;
    }
  }

  /**
   * A type constructor and its arguments.
   *
   * @param name the constructor, {@link #ARROW} for functions
   * @param arguments none for a base type
   */
  record Constructor(String name, List<Type> arguments) implements Type {
    /** The constructor of function types. */
    public static final String ARROW = "->";

    /** Copies the list. */
    public Constructor {
      arguments = List.copyOf(arguments);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Type type && TypeStructure.equal(this, type);
    }

    @Override
    public int hashCode() {
      return TypeStructure.hash(this);
    }

    @Override
    public String toString() {
      return TypeStructure.show(this);
    }
  }

  /**
   * Another name for a type, kept so that messages speak in the user's terms.
   *
   * @param name the name
   * @param definition what it stands for
   */
  record Synonym(String name, Type definition) implements Type {
    @Override
    public boolean equals(Object other) {
      return other instanceof Type type && TypeStructure.equal(this, type);
    }

    @Override
    public int hashCode() {
      return expanded().hashCode();
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
