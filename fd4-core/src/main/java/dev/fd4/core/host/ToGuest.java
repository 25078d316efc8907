package dev.fd4.core.host;

import dev.fd4.core.HostFunction;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts Java objects to raw guest values. */
final class ToGuest {
  private static final String ANONYMOUS = "a host function";

  /** Stands for a list whose conversion has begun and not ended. */
  private static final Object UNFINISHED = new Object();

  private record OpenList(List<?> list, Iterator<?> rest, List<Object> converted) {}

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
    Object raw = object instanceof List<?> list ? list(realm, list) : atom(realm, object);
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

  private static Object atom(Realm realm, @Nullable Object object) {
    if (object == null) {
      return Nil.NIL;
    } else if (object instanceof Integer || object instanceof Short || object instanceof Byte) {
      return ((Number) object).longValue();
    } else if (object instanceof BigInteger number) {
      return Numbers.normal(number);
    } else if (object instanceof Double || object instanceof Float) {
      return finite(((Number) object).doubleValue());
    } else if (object instanceof String || object instanceof Character) {
      return Text.of(object.toString());
    } else if (object instanceof Symbol symbol && isTruthValue(symbol.name())) {
      return Boolean.valueOf(symbol.name());
    } else if (object instanceof GuestValue value) {
      return value.raw() instanceof Procedure procedure && !value.realm().equals(realm)
          ? foreign(realm, ANONYMOUS, value, procedure.arity(), Contract.ANY)
          : value.raw();
    }
    return object;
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
  private static Object list(Realm realm, List<?> outermost) {
    if (outermost instanceof ToJava.ListView view && view.source().realm().equals(realm)) {
      return view.source().raw();
    }
    IdentityHashMap<List<?>, Object> seen = new IdentityHashMap<>();
    Deque<OpenList> open = new ArrayDeque<>();
    seen.put(outermost, UNFINISHED);
    open.push(new OpenList(outermost, outermost.iterator(), new ArrayList<>()));
    while (true) {
      OpenList top = open.element();
      if (!top.rest().hasNext()) {
        Object finished = Pair.list(top.converted());
        seen.put(open.pop().list(), finished);
        if (open.isEmpty()) {
          return finished;
        }
        open.element().converted().add(finished);
        continue;
      }
      Object element = top.rest().next();
      if (element instanceof ToJava.ListView view) {
        top.converted().add(view.source().raw());
      } else if (element instanceof List<?> inner) {
        Object known = seen.putIfAbsent(inner, UNFINISHED);
        if (known == null) {
          open.push(new OpenList(inner, inner.iterator(), new ArrayList<>()));
        } else if (known == UNFINISHED) {
          throw new IllegalArgumentException("a list that holds itself has no guest form");
        } else {
          top.converted().add(known);
        }
      } else {
        top.converted().add(atom(realm, element));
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
      throw mismatch(contract, Notation.brief(atom(realm, object)));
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
