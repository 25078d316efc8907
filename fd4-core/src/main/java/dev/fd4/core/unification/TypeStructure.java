package dev.fd4.core.unification;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.text.Clip;
import dev.fd4.core.types.Type;
import dev.fd4.core.values.Notation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/** Equality, hashing and printing of types, without recursion. */
public final class TypeStructure {
  /** How many parts of a type its hash code looks at. */
  private static final int HASHED_PARTS = 32;

  /**
   * The most characters of a type that are written. A short program can have a type of gigabytes.
   */
  private static final int MAX_LENGTH = 1 << 16;

  private TypeStructure() {}

  @SuppressWarnings("ReferenceEquality")
  public static boolean equal(Type left, Type right) {
    Deque<Type> pending = new ArrayDeque<>(List.of(left, right));
    IdentityHashMap<Type, Type> compared = new IdentityHashMap<>(2);
    while (!pending.isEmpty()) {
      Type a = pending.pop().expanded();
      Type b = pending.pop().expanded();
      if (a == b || compared.put(a, b) == b) {
        continue; // Parts are shared.
      }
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

  public static int hash(Type type) {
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
  public static String show(Type type) {
    return show(type, MAX_LENGTH);
  }

  /** Writes a type for a listing, which must not be cut short. */
  public static String showWhole(Type type) {
    String text = show(type, Notation.FULL_LENGTH);
    if (text.length() > Notation.FULL_LENGTH) {
      throw new LimitExceededException(
          Limit.OUTPUT, "output limit exceeded: a type is too long to write", Span.NONE);
    }
    return text;
  }

  private static String show(Type type, int most) {
    StringBuilder text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>();
    for (Object next = type; next != null && text.length() <= most + 3; next = pending.poll()) {
      if (!(next instanceof Type.Constructor constructor)) {
        text.append(Clip.to(most, next.toString()));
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
    return Clip.to(most, text.toString());
  }

  private static void push(Type type, boolean parenthesised, Deque<Object> pending) {
    pending.push(parenthesised ? ")" : "");
    pending.push(type);
    pending.push(parenthesised ? "(" : "");
  }
}
