package dev.fd4.testkit.tree;

import java.util.ArrayList;
import java.util.List;

/** The simple types. They are apart from the front ends' own, which they help to test. */
public sealed interface Type {
  /** The types that are not functions. Every KLambda expression has the type {@code ANY}. */
  enum Base implements Type {
    INT,
    BOOL,
    ANY
  }

  /** A function type. */
  record Arrow(Type from, Type to) implements Type {}

  /** Returns the curried type of a function. */
  static Type function(List<Type> parameters, Type result) {
    Type type = result;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      type = new Arrow(parameters.get(i), type);
    }
    return type;
  }

  /** Returns the types of all the arguments that a value of this type can be given. */
  default List<Type> parameters() {
    List<Type> parameters = new ArrayList<>();
    for (Type type = this; type instanceof Arrow arrow; type = arrow.to()) {
      parameters.add(arrow.from());
    }
    return parameters;
  }

  /** Returns the type that is left after so many arguments. */
  default Type after(int arguments) {
    return arguments > 0 && this instanceof Arrow arrow ? arrow.to().after(arguments - 1) : this;
  }

  /** Writes this type, given a language's names for the base types. */
  default String show(String integer, String truth) {
    if (this instanceof Arrow arrow) {
      String from = arrow.from().show(integer, truth);
      return (arrow.from() instanceof Arrow ? "(" + from + ")" : from)
          + " -> "
          + arrow.to().show(integer, truth);
    }
    return this == Base.BOOL ? truth : integer;
  }
}
