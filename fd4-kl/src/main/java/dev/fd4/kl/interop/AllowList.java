package dev.fd4.kl.interop;

import dev.fd4.core.backend.GuestError;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The Java classes that scripts may use, and which of their members. Immutable. */
public final class AllowList {
  public static final AllowList EMPTY = new AllowList(List.of());

  private static final Set<String> REFLECTIVE_PACKAGES =
      Set.of(
          "java.lang.reflect",
          "java.lang.invoke",
          "java.lang.constant",
          "java.lang.module",
          "java.lang.instrument",
          "java.beans",
          "sun.misc",
          "sun.reflect");

  private static final Set<String> HARMLESS_OF_OBJECT = Set.of("equals", "hashCode", "toString");

  private final List<Class<?>> classes;

  private AllowList(List<Class<?>> classes) {
    this.classes = classes;
  }

  /** Returns this list with one more class, which must not be reflective. */
  public AllowList with(Class<?> type) {
    if (isReflective(type)) {
      throw new IllegalArgumentException(
          type.getName() + " cannot be allowed: reflection would reach every other class");
    }
    List<Class<?>> more = new ArrayList<>(classes);
    more.add(type);
    return new AllowList(more);
  }

  /** Returns whether instances of a class lead to classes, or to their members. */
  static boolean isReflective(Class<?> type) {
    if (type.isArray()) {
      return isReflective(type.getComponentType());
    }
    return AnnotatedElement.class.isAssignableFrom(type)
        || ClassLoader.class.isAssignableFrom(type)
        || type == ModuleLayer.class
        || type == StackWalker.class
        || REFLECTIVE_PACKAGES.contains(type.getPackageName());
  }

  List<Executable> constructors(String className) {
    return callable(List.of(named(className).getConstructors()));
  }

  /** A static method belongs to the class that declares it, which must itself be allowed. */
  List<Executable> staticMethods(String className, String name) {
    List<Method> methods = methods(named(className), name, true);
    methods.removeIf(method -> !classes.contains(method.getDeclaringClass()));
    return callable(methods);
  }

  /** Returns the methods that {@code receiver} has as an instance of an allowed type. */
  List<Executable> instanceMethods(Object receiver, String name) {
    List<Class<?>> types = classes.stream().filter(type -> type.isInstance(receiver)).toList();
    if (types.isEmpty()) {
      throw notAllowed(receiver.getClass().getName());
    }
    List<Method> methods = new ArrayList<>();
    types.forEach(type -> methods.addAll(methods(type, name, false)));
    methods.removeIf(
        method -> method.getDeclaringClass() == Object.class && !HARMLESS_OF_OBJECT.contains(name));
    return callable(methods);
  }

  /** A script's name for a class is only ever compared, so that it loads nothing. */
  private Class<?> named(String name) {
    for (Class<?> type : classes) {
      if (type.getName().equals(name)) {
        return type;
      }
    }
    throw notAllowed(name);
  }

  private static List<Method> methods(Class<?> type, String name, boolean isStatic) {
    List<Method> found = new ArrayList<>();
    for (Method method : type.getMethods()) {
      if (method.getName().equals(name)
          && Modifier.isStatic(method.getModifiers()) == isStatic
          && !isReflective(method.getReturnType())) {
        found.add(method);
      }
    }
    return found;
  }

  private static List<Executable> callable(List<? extends Executable> members) {
    List<Executable> callable = new ArrayList<>();
    for (Executable member : members) {
      if (Arrays.stream(member.getParameterTypes()).noneMatch(AllowList::isReflective)) {
        callable.add(member);
      }
    }
    return callable;
  }

  private static GuestError notAllowed(String className) {
    return new GuestError("the Java class " + className + " is not allowed");
  }
}
