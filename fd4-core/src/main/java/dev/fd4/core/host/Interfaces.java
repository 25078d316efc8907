package dev.fd4.core.host;

import dev.fd4.core.Value;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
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
          Value result = calls.apply(method, arguments);
          return method.getReturnType() == void.class ? null : result.as(method.getReturnType());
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
    return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
        .unreflectSpecial(method, owner)
        .asFixedArity()
        .bindTo(proxy)
        .invokeWithArguments(arguments);
  }
}
