package dev.fd4.core.host;

import dev.fd4.core.HostFunction;
import dev.fd4.core.Value;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Guest functions as Java's functional interfaces, and the other way round. */
final class JavaFunctions {
  private JavaFunctions() {}

  /** Returns {@code function} as an instance of {@code type}, or null if it cannot be one. */
  static @Nullable Object implement(GuestValue function, Class<?> type) {
    Method method = Interfaces.soleMethod(type);
    if (method == null || !fits(function.contract(), method)) {
      return null;
    }
    Object unboxed = unboxed(function, type);
    return unboxed != null ? unboxed : Interfaces.proxy(type, (unused, all) -> function.call(all));
  }

  /** Returns whether a function's type allows the calls that {@code method} makes. */
  private static boolean fits(Contract contract, Method method) {
    for (Class<?> parameter : method.getParameterTypes()) {
      if (!contract.isApplicable() || !fits(contract.parameter(), parameter)) {
        return false;
      }
      contract = contract.result();
    }
    return fits(contract, method.getReturnType());
  }

  private static boolean fits(Contract contract, Class<?> type) {
    if (!type.isPrimitive() || type == void.class || contract.kind() == Contract.Kind.ANY) {
      return true;
    }
    return type == boolean.class
        ? contract.kind() == Contract.Kind.BOOLEAN
        : contract.admitsIntegers();
  }

  private static @Nullable Object unboxed(GuestValue f, Class<?> type) {
    Bound first = new Bound(f.contract().parameter());
    Bound second = new Bound(f.contract().result().parameter());
    if (type == LongBinaryOperator.class) {
      return (LongBinaryOperator) (a, b) -> f.applyAsLong(first.check(a), second.check(b));
    } else if (type == LongUnaryOperator.class) {
      return (LongUnaryOperator) a -> f.applyAsLong(first.check(a));
    } else if (type == LongSupplier.class) {
      return (LongSupplier) f::applyAsLong;
    } else if (type == IntBinaryOperator.class) {
      return (IntBinaryOperator) (a, b) -> toInt(f.applyAsLong(first.check(a), second.check(b)));
    } else if (type == IntUnaryOperator.class) {
      return (IntUnaryOperator) a -> toInt(f.applyAsLong(first.check(a)));
    } else if (type == IntToLongFunction.class) {
      return (IntToLongFunction) a -> f.applyAsLong(first.check(a));
    } else if (type == LongToIntFunction.class) {
      return (LongToIntFunction) a -> toInt(f.applyAsLong(first.check(a)));
    }
    return null;
  }

  /** The contract of an integer parameter, ready to be checked on every call. */
  private record Bound(Contract contract, long least) {
    Bound(Contract contract) {
      this(contract, contract.least());
    }

    long check(long argument) {
      if (argument < least) {
        throw ToGuest.mismatch(contract, Long.toString(argument));
      }
      return argument;
    }
  }

  private static int toInt(long result) {
    if (result != (int) result) {
      throw new IllegalStateException("expected a value that fits int, found " + result);
    }
    return (int) result;
  }

  /**
   * Returns the host function that calls {@code object} through a functional interface of so many
   * parameters, or null if it implements none.
   */
  static @Nullable HostFunction implementedBy(Object object, int arity) {
    if (object instanceof HostFunction function) {
      return function;
    }
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      for (Class<?> candidate : type.getInterfaces()) {
        // Strings and numbers are comparable, which does not make them functions.
        Method method = candidate == Comparable.class ? null : Interfaces.soleMethod(candidate);
        if (method != null && method.getParameterCount() == arity && method.trySetAccessible()) {
          return arguments -> invoke(object, method, arguments);
        }
      }
    }
    return null;
  }

  private static @Nullable Object invoke(Object object, Method method, List<Value> arguments)
      throws Exception {
    Class<?>[] types = method.getParameterTypes();
    Object[] converted = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      converted[i] = arguments.get(i).as(types[i]);
    }
    try {
      return method.invoke(object, converted);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }
}
