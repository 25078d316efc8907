package dev.fd4.core.types;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Equality, hashing and printing of types, without recursion. */
final class TypeStructure {
  /** How many parts of a type its hash code looks at. */
  private static final int HASHED_PARTS = 32;

  private TypeStructure() {}

  static boolean equal(Type left, Type right) {
    Deque<Type> pending = new ArrayDeque<>(List.of(left, right));
    while (!pending.isEmpty()) {
      Type a = pending.pop().expanded();
      Type b = pending.pop().expanded();
      if (a instanceof Type.Constructor x && b instanceof Type.Constructor y) {
        if (!x.name().equals(y.name()) || x.arguments().size() != y.arguments().size()) {
          return false;
        }
        for (int i = 0; i < x.arguments().size(); i++) {
          pending.push(x.arguments().get(i));
          pending.push(y.arguments().get(i));
        }
      } else if (!(a instanceof Type.Unknown x
          && b instanceof Type.Unknown y
          && x.number() == y.number())) {
        return false;
      }
    }
    return true;
  }

  static int hash(Type type) {
    int hash = 0;
    Deque<Type> pending = new ArrayDeque<>(List.of(type));
    for (int i = 0; i < HASHED_PARTS && !pending.isEmpty(); i++) {
      Type part = pending.pop().expanded();
      if (part instanceof Type.Constructor constructor) {
        hash = 31 * hash + constructor.name().hashCode();
        pending.addAll(constructor.arguments());
      } else {
        hash = 31 * hash + part.hashCode();
      }
    }
    return hash;
  }

  /** Writes a type with as few parentheses as it needs; the arrow associates to the right. */
  static String show(Type type) {
    StringBuilder text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>();
    for (Object next = type; next != null; next = pending.poll()) {
      if (!(next instanceof Type.Constructor constructor)) {
        text.append(next);
      } else if (constructor.isFunction()) {
        Type parameter = constructor.parameter();
        pending.push(constructor.result());
        pending.push(" -> ");
        push(parameter, parameter instanceof Type.Constructor && parameter.isFunction(), pending);
      } else {
        text.append(constructor.name());
        for (int i = constructor.arguments().size() - 1; i >= 0; i--) {
          Type argument = constructor.arguments().get(i);
          boolean applied = argument instanceof Type.Constructor c && !c.arguments().isEmpty();
          push(argument, applied, pending);
          pending.push(" ");
        }
      }
    }
    return text.toString();
  }

  private static void push(Type type, boolean parenthesised, Deque<Object> pending) {
    pending.push(parenthesised ? ")" : "");
    pending.push(type);
    pending.push(parenthesised ? "(" : "");
  }
}
