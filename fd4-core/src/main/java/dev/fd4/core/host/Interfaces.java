package dev.fd4.core.host;

import dev.fd4.core.Value;
import dev.fd4.core.backend.Procedure;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Implements Java interfaces with guest functions. */
public final class Interfaces {
  private static final Object[] NO_ARGUMENTS = {};

  private Interfaces() {}

  /** Returns the methods that an implementation of the interface {@code type} must supply. */
  public static List<Method> abstractMethods(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !isOfObject(method)) {
        methods.add(method);
      }
    }
    return methods;
  }

  /** Returns the one abstract method of a functional interface, and null for any other type. */
  static @Nullable Method soleMethod(Class<?> type) {
    if (!type.isInterface() || type.isSealed() || type.isAnnotation()) {
      return null;
    }
    List<Method> methods = abstractMethods(type);
    for (Method method : methods) {
      // An interface may inherit one method along several paths, with different erasures.
      if (!method.getName().equals(methods.get(0).getName())
          || method.getParameterCount() != methods.get(0).getParameterCount()) {
        return null;
      }
    }
    return methods.isEmpty() ? null : methods.get(0);
  }

  private static boolean isOfObject(Method method) {
    return switch (method.getName()) {
      case "toString", "hashCode" -> method.getParameterCount() == 0;
      case "equals" -> List.of(method.getParameterTypes()).equals(List.of(Object.class));
      default -> false;
    };
  }

  /** Returns an instance of {@code type} whose abstract methods are passed on to {@code calls}. */
  public static <T> T proxy(Class<T> type, BiFunction<Method, Object[], Value> calls) {
    InvocationHandler handler =
        (proxy, method, given) -> {
          Object[] arguments = given == null ? NO_ARGUMENTS : given;
          if (method.isDefault()) {
            return invokeDefault(proxy, method, arguments);
          }
          if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
              case "equals" -> proxy == arguments[0];
              case "hashCode" -> System.identityHashCode(proxy);
              default -> "guest " + type.getName();
            };
          }
          return ((GuestValue) calls.apply(method, arguments))
              .asResult(method.getGenericReturnType());
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static @Nullable Object invokeDefault(Object proxy, Method method, Object[] arguments)
      throws Throwable {
    Class<?> owner = method.getDeclaringClass();
    if (method.canAccess(proxy)) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    Interfaces.class.getModule().addReads(owner.getModule());
    MethodHandle body;
    try {
      body =
          MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
              .unreflectSpecial(method, owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(
          "cannot call the default method "
              + method.getName()
              + " of "
              + owner.getName()
              + ": make the interface public and export its package, or open that to dev.fd4.core",
          e);
    }
    return body.asFixedArity().bindTo(proxy).invokeWithArguments(arguments);
  }

  /**
   * Returns the names that a guest may have given to the function for a method: for {@code
   * isOnSale}, that name, {@code is-on-sale} and {@code on-sale?}.
   */
  public static List<String> guestNames(String method) {
    String kebab = kebabCase(method);
    return Stream.of(method, kebab, kebab.startsWith("is-") ? kebab.substring(3) + "?" : kebab)
        .distinct()
        .toList();
  }

  /** Returns {@code unit-price} for {@code unitPrice}, and {@code vat-id} for {@code vatID}. */
  public static String kebabCase(String name) {
    return name.replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})", "-")
        .toLowerCase(Locale.ROOT);
  }

  /** Returns whether a function has as many parameters as a method, or may have, being curried. */
  public static boolean suits(Value function, int parameters, boolean mayBeCurried) {
    GuestValue value = (GuestValue) function;
    if (value.contract().kind() != Contract.Kind.ANY) {
      Contract rest = value.contract();
      for (int i = 0; i < parameters; i++) {
        if (!rest.isApplicable()) {
          return false;
        }
        rest = rest.result();
      }
      return !rest.isFunction();
    }
    int arity = ((Procedure) value.raw()).arity();
    return arity == parameters || (mayBeCurried && arity < parameters);
  }
}
