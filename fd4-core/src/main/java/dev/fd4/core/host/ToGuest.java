package dev.fd4.core.host;

import dev.fd4.core.HostFunction;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Copy;
import dev.fd4.core.values.Datum;
import dev.fd4.core.values.Decimal;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts Java objects to raw guest values. */
final class ToGuest {
  private static final String ANONYMOUS = "a host function";

  /** Stands for a list whose conversion has begun and not ended. */
  private static final Object UNFINISHED = new Object();

  /** A Java sequence that is being converted, inside {@code outer} if that is not null. */
  private record Open(
      Object sequence, Iterator<?> rest, List<Object> converted, @Nullable Open outer) {}

  /** Whether the instances of a class enter as they are, which takes many slow tests to tell. */
  private static final ClassValue<Boolean> ORDINARY =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return !type.isArray()
              && !type.getPackageName().equals("java.time")
              && Stream.of(
                      Number.class,
                      Character.class,
                      Symbol.class,
                      GuestValue.class,
                      Collection.class,
                      Map.Entry.class,
                      Enum.class,
                      UUID.class,
                      Optional.class,
                      OptionalInt.class,
                      OptionalLong.class,
                      OptionalDouble.class)
                  .noneMatch(special -> special.isAssignableFrom(type));
        }
      };

  private ToGuest() {}

  /**
   * Returns {@code object} as a value of {@code realm}.
   *
   * @throws IllegalArgumentException if it has no guest form or does not meet the contract
   */
  static Object convert(Realm realm, @Nullable Object object, Contract contract) {
    return convert(realm, ANONYMOUS, object, contract);
  }

  /** Converts an object that messages call {@code name}, if it is a function. */
  static Object convert(Realm realm, String name, @Nullable Object object, Contract contract) {
    if (contract.isFunction()) {
      return function(realm, name, object, contract);
    }
    Object raw = untyped(realm, object);
    boolean fits =
        switch (contract.kind()) {
          case NATURAL, INTEGER -> raw instanceof Long number && number >= contract.least();
          case BOOLEAN -> raw instanceof Boolean;
          case ANY, FUNCTION -> true;
        };
    if (!fits) {
      throw mismatch(contract, object == null ? "null" : Notation.brief(raw));
    }
    return raw;
  }

  static IllegalArgumentException mismatch(Contract contract, String found) {
    return new IllegalArgumentException("expected " + contract + ", found " + found);
  }

  private static Object untyped(Realm realm, @Nullable Object object) {
    Object common = common(object);
    if (common != null) {
      return common;
    }
    if (object != null && ORDINARY.get(object.getClass())) {
      return object;
    }
    object = content(realm, object);
    Iterator<?> elements = object == null ? null : elements(realm, object);
    return object == null || elements == null ? atom(realm, object) : list(realm, object, elements);
  }

  /** Converts the commonest kinds of value, and gives null for any other. */
  private static @Nullable Object common(@Nullable Object object) {
    if (object instanceof Long || object instanceof Boolean) {
      return object;
    } else if (object instanceof Integer number) {
      return number.longValue();
    }
    return object instanceof String text ? Text.of(text) : null;
  }

  private static @Nullable Object content(Realm realm, @Nullable Object object) {
    while (object instanceof Optional<?> optional && realm.readsData()) {
      object = optional.orElse(null);
    }
    return object;
  }

  /** Returns the elements of what is to become a list or a pair, and null for anything else. */
  private static @Nullable Iterator<?> elements(Realm realm, Object object) {
    if (object instanceof Number || object instanceof Enum || object instanceof ListView) {
      return null;
    } else if (object instanceof List<?> list) {
      return list.iterator();
    } else if (!realm.readsData()) {
      return null;
    } else if (object instanceof Collection<?> collection) {
      return collection.iterator();
    } else if (object instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue()).iterator();
    }
    return object.getClass().isArray()
        ? IntStream.range(0, Array.getLength(object)).mapToObj(i -> Array.get(object, i)).iterator()
        : null;
  }

  private static Object atom(Realm realm, @Nullable Object object) {
    Object common = common(object);
    if (common != null) {
      return common;
    } else if (object == null) {
      return Nil.NIL;
    } else if (object instanceof Number number) {
      return number(realm, number);
    } else if (object instanceof Character) {
      return Text.of(object.toString());
    } else if (object instanceof Symbol symbol) {
      return isTruthValue(symbol.name()) ? Boolean.valueOf(symbol.name()) : symbol;
    } else if (object instanceof GuestValue value) {
      return crossing(realm, value);
    } else if (object instanceof ListView view) {
      return crossing(realm, view.source());
    }
    return realm.readsData() ? datum(object) : object;
  }

  private static Object number(Realm realm, Number number) {
    if (number instanceof BigDecimal decimal && realm.readsData()) {
      try {
        return Decimal.of(decimal);
      } catch (GuestError e) {
        throw new IllegalArgumentException(e.reason(), e);
      }
    } else if (number instanceof Short || number instanceof Byte) {
      return number.longValue();
    } else if (number instanceof BigInteger integer) {
      return Numbers.normal(integer);
    }
    return number instanceof Double || number instanceof Float
        ? finite(number.doubleValue())
        : number;
  }

  private static Object datum(Object object) {
    if (object instanceof Enum<?> constant && !(object instanceof Nil)) {
      return isTruthValue(constant.name())
          ? Boolean.valueOf(constant.name())
          : Symbol.of(constant.name());
    } else if (object instanceof OptionalInt optional) {
      return optional.isPresent() ? (Object) (long) optional.getAsInt() : Nil.NIL;
    } else if (object instanceof OptionalLong optional) {
      return optional.isPresent() ? (Object) optional.getAsLong() : Nil.NIL;
    } else if (object instanceof OptionalDouble optional) {
      return optional.isPresent() ? finite(optional.getAsDouble()) : Nil.NIL;
    }
    return Datum.suits(object) ? new Datum(object) : object;
  }

  /** A value of another realm enters with copies of its vectors, and its functions as host code. */
  private static Object crossing(Realm realm, GuestValue value) {
    Realm source = value.realm();
    if (source.equals(realm)) {
      return value.raw();
    }
    UnaryOperator<Object> leaves =
        leaf ->
            leaf instanceof Procedure procedure
                ? foreign(
                    realm,
                    ANONYMOUS,
                    leaf.equals(value.raw()) ? value : (GuestValue) source.wrap(leaf),
                    procedure.arity(),
                    Contract.ANY)
                : leaf;
    if (!(value.raw() instanceof Pair || value.raw() instanceof AbsVector)) {
      return leaves.apply(value.raw());
    }
    return source.inspect(() -> Copy.of(null, value.raw(), realm.world(), leaves));
  }

  private static boolean isTruthValue(String name) {
    return name.equals("true") || name.equals("false");
  }

  private static Double finite(double number) {
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException("expected a finite number, found " + number);
    }
    return number;
  }

  /** Converts nested lists without recursion, and each shared list once. */
  private static Object list(Realm realm, Object outermost, Iterator<?> elements) {
    IdentityHashMap<Object, Object> seen = null;
    Open top = new Open(outermost, elements, new ArrayList<>(), null);
    while (true) {
      if (!top.rest().hasNext()) {
        List<Object> parts = top.converted();
        boolean entry =
            !(top.sequence() instanceof Collection) && top.sequence() instanceof Map.Entry;
        Object finished = entry ? new Pair(parts.get(0), parts.get(1)) : Pair.list(parts);
        if (seen == null || top.outer() == null) {
          return finished;
        }
        seen.put(top.sequence(), finished);
        top = top.outer();
        top.converted().add(finished);
        continue;
      }
      if (top.converted().size() % 64 == 63 || seen != null) {
        Meter.current().tick(seen != null ? 1 : 64);
      }
      Object element = content(realm, top.rest().next());
      Object common =
          element != null && ORDINARY.get(element.getClass()) && !(element instanceof String)
              ? element
              : common(element);
      Iterator<?> inner = common != null || element == null ? null : elements(realm, element);
      if (element == null || inner == null) {
        top.converted().add(common != null ? common : atom(realm, element));
        continue;
      }
      if (seen == null) {
        seen = new IdentityHashMap<>();
        seen.put(outermost, UNFINISHED);
      }
      Object known = seen.putIfAbsent(element, UNFINISHED);
      if (known == null) {
        top = new Open(element, inner, new ArrayList<>(), top);
      } else if (known == UNFINISHED) {
        throw new IllegalArgumentException("a list that holds itself has no guest form");
      } else {
        top.converted().add(known);
      }
    }
  }

  private static Object function(
      Realm realm, String name, @Nullable Object object, Contract contract) {
    if (object instanceof GuestValue value && value.isFunction()) {
      if (!agree(contract, value.contract())) {
        throw mismatch(contract, "a function of type " + value.contract());
      }
      return value.realm().equals(realm)
          ? value.raw()
          : foreign(realm, name, value, contract.arity(), contract);
    }
    HostFunction function =
        object == null ? null : JavaFunctions.implementedBy(object, contract.arity());
    if (function == null) {
      throw mismatch(contract, Notation.brief(untyped(realm, object)));
    }
    return HostPrimitive.of(realm.language(), name, contract.arity(), contract, function);
  }

  /** Returns whether two types have the same form along their results, as far as both are known. */
  private static boolean agree(Contract a, Contract b) {
    for (; a.isFunction() && b.isFunction(); a = a.result()) {
      if (!sameForm(a.parameter(), b.parameter())) {
        return false;
      }
      b = b.result();
    }
    return sameForm(a, b);
  }

  private static boolean sameForm(Contract a, Contract b) {
    return a.kind() == b.kind()
        || a.kind() == Contract.Kind.ANY
        || b.kind() == Contract.Kind.ANY
        || (a.admitsIntegers() && b.admitsIntegers());
  }

  /** A function of another realm needs its own globals, back end and limits: it is host code. */
  private static Object foreign(
      Realm realm, String name, GuestValue function, int arity, Contract contract) {
    return HostPrimitive.of(
        realm.language(), name, arity, contract, all -> function.call(all.toArray()));
  }
}
