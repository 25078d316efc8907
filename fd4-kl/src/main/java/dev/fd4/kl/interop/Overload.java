package dev.fd4.kl.interop;

import dev.fd4.core.Value;
import dev.fd4.core.host.Realm;
import dev.fd4.core.host.ToJava;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Decimal;
import dev.fd4.core.values.Exact;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.lang.reflect.Executable;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A method or constructor that fits a call.
 *
 * @param member what to call
 * @param arguments the guest's arguments, converted to its parameter types
 * @param cost how far the conversions stray from the arguments' natural types
 */
record Overload(Executable member, List<@Nullable Object> arguments, int cost) {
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

  /** The cost of a conversion to another kind of thing, which is made only if nothing else fits. */
  private static final int LAST_RESORT = 100;

  /** Returns the best fit, whatever the order of the candidates, or null if none fits. */
  static @Nullable Overload choose(
      Realm realm, List<Executable> candidates, @Nullable Object receiver, List<Object> raw) {
    Overload best = null;
    for (Executable candidate : candidates) {
      Overload fit = fit(realm, candidate, receiver, raw);
      if (fit != null && (best == null || fit.beats(best))) {
        best = fit;
      }
    }
    return best;
  }

  private static @Nullable Overload fit(
      Realm realm, Executable member, @Nullable Object receiver, List<Object> raw) {
    if (member.getParameterCount() != raw.size()) {
      return null;
    }
    Type[] types = member.getGenericParameterTypes();
    types = types.length == raw.size() ? types : member.getParameterTypes();
    List<@Nullable Object> arguments = new ArrayList<>();
    int cost = 0;
    for (int i = 0; i < types.length; i++) {
      Object argument = realm.toJava(raw.get(i), types[i]);
      if (argument == ToJava.UNFIT) {
        return null;
      }
      cost += cost(raw.get(i), ToJava.boxOf(types[i]), argument);
      arguments.add(
          i == 0 && receiver instanceof Map<?, ?> map && MapKeys.isKeyOf(member)
              ? MapKeys.like(realm, map, raw.get(0), argument)
              : argument);
    }
    return new Overload(member, arguments, cost);
  }

  private static int cost(Object raw, Class<?> box, @Nullable Object converted) {
    if (raw instanceof Long && FOR_INTEGERS.contains(box)) {
      return FOR_INTEGERS.indexOf(box);
    }
    boolean otherKind =
        converted == null
            ? raw instanceof Nil
            : box == Optional.class
                ? !(raw instanceof Optional)
                : (raw instanceof Pair || raw instanceof Nil)
                    ? box == Set.class || box == Map.class
                    : raw instanceof Symbol
                        ? !(converted instanceof Symbol || converted instanceof Value)
                        : raw instanceof Text
                            ? box.isEnum()
                            : box == BigDecimal.class
                                && Numbers.isNumber(raw)
                                && !(raw instanceof Decimal);
    if (otherKind) {
      return LAST_RESORT;
    }
    boolean lossy = box == Float.class || (box == Double.class && !(raw instanceof Double));
    if (!(raw instanceof Exact) && (lossy || (raw instanceof Text && box == Character.class))) {
      return box == Double.class ? 3 : 4;
    }
    return converted != null && box == converted.getClass() ? 0 : box == Object.class ? 2 : 1;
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
