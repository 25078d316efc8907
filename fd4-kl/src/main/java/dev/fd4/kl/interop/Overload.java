package dev.fd4.kl.interop;

import dev.fd4.core.host.Realm;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method or constructor that fits a call.
 *
 * @param member what to call
 * @param arguments the guest's arguments, converted to its parameter types
 * @param cost how far the conversions stray from the arguments' natural types
 */
record Overload(Executable member, List<Object> arguments, int cost) {
  private static final List<Class<?>> FOR_INTEGERS =
      List.of(
          Long.class,
          Integer.class,
          Short.class,
          Byte.class,
          BigInteger.class,
          Number.class,
          Object.class,
          Double.class,
          Float.class);

  /** Returns the best fit, whatever the order of the candidates, or null if none fits. */
  static @Nullable Overload choose(Realm realm, List<Executable> candidates, List<Object> raw) {
    Overload best = null;
    for (Executable candidate : candidates) {
      Overload fit = fit(realm, candidate, raw);
      if (fit != null && (best == null || fit.beats(best))) {
        best = fit;
      }
    }
    return best;
  }

  private static @Nullable Overload fit(Realm realm, Executable member, List<Object> raw) {
    Class<?>[] types = member.getParameterTypes();
    if (types.length != raw.size()) {
      return null;
    }
    Object[] arguments = new Object[types.length];
    int cost = 0;
    for (int i = 0; i < types.length; i++) {
      Object argument = convert(realm, raw.get(i), types[i]);
      if (argument == null) {
        return null;
      }
      arguments[i] = argument;
      cost += cost(raw.get(i), MethodType.methodType(types[i]).wrap().returnType(), argument);
    }
    return new Overload(member, List.of(arguments), cost);
  }

  /** A list also fits an array, which is how variable arguments are passed. */
  private static @Nullable Object convert(Realm realm, Object raw, Class<?> type) {
    List<Object> elements = type.isArray() ? Pair.elements(raw) : null;
    if (elements == null) {
      return realm.toJava(raw, type);
    }
    Object array = Array.newInstance(type.getComponentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Object element = convert(realm, elements.get(i), type.getComponentType());
      if (element == null) {
        return null;
      }
      Array.set(array, i, element);
    }
    return array;
  }

  private static int cost(Object raw, Class<?> box, Object converted) {
    if (raw instanceof Long && FOR_INTEGERS.contains(box)) {
      return FOR_INTEGERS.indexOf(box);
    }
    boolean lossy = box == Float.class || (box == Double.class && !(raw instanceof Double));
    if (lossy || (raw instanceof Text && box == Character.class)) {
      return box == Double.class ? 3 : 4;
    }
    return box == converted.getClass() ? 0 : box == Object.class ? 2 : 1;
  }

  /** Between equal costs the narrower parameters win, and at last the first in alphabetic order. */
  private boolean beats(Overload other) {
    if (cost != other.cost) {
      return cost < other.cost;
    }
    if (isWithin(other) != other.isWithin(this)) {
      return isWithin(other);
    }
    return member.toString().compareTo(other.member.toString()) < 0;
  }

  private boolean isWithin(Overload other) {
    Class<?>[] mine = member.getParameterTypes();
    Class<?>[] theirs = other.member.getParameterTypes();
    for (int i = 0; i < mine.length; i++) {
      if (!theirs[i].isAssignableFrom(mine[i])) {
        return false;
      }
    }
    return true;
  }
}
