package dev.fd4.kl.interop;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.values.Notation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The Java classes that scripts may use, and which of their members. Immutable. */
public final class AllowList {
  public static final AllowList EMPTY = new AllowList(List.of(), Map.of());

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

  private static final int MAX_NAME = 500;

  private final List<Class<?>> classes;

  /** For each package, the loader that finds its classes. */
  private final Map<String, ClassLoader> packages;

  private AllowList(List<Class<?>> classes, Map<String, ClassLoader> packages) {
    this.classes = classes;
    this.packages = packages;
  }

  public List<Class<?>> classes() {
    return Collections.unmodifiableList(classes);
  }

  public Set<String> packages() {
    return Collections.unmodifiableSet(packages.keySet());
  }

  /** Returns this list with the public classes of one more package. */
  public AllowList withPackage(String name, @Nullable ClassLoader loader) {
    if (!name.matches("\\p{javaJavaIdentifierPart}+(\\.\\p{javaJavaIdentifierPart}+)*")
        || REFLECTIVE_PACKAGES.contains(name)) {
      throw new IllegalArgumentException("'" + name + "' is not a package that can be allowed");
    }
    Map<String, ClassLoader> more = new HashMap<>(packages);
    more.put(name, loader != null ? loader : ClassLoader.getSystemClassLoader());
    return new AllowList(classes, more);
  }

  boolean isEmpty() {
    return classes.isEmpty() && packages.isEmpty();
  }

  boolean allows(Class<?> type) {
    return classes.contains(type)
        || (packages.containsKey(type.getPackageName())
            && Modifier.isPublic(type.getModifiers())
            && !type.isArray()
            && !isReflective(type));
  }

  /** Returns whether the host has named a type of this object, other than {@code Object}. */
  boolean names(Object object) {
    return classes.stream().anyMatch(type -> type != Object.class && type.isInstance(object));
  }

  /** Returns the allowed types that instances of a class have. */
  List<Class<?>> typesOf(Class<?> own) {
    Set<Class<?>> all = new LinkedHashSet<>();
    Deque<Class<?>> pending = new ArrayDeque<>(List.of(own));
    for (Class<?> type = pending.poll(); type != null; type = pending.poll()) {
      if (all.add(type)) {
        pending.addAll(List.of(type.getInterfaces()));
        if (type.getSuperclass() != null) {
          pending.add(type.getSuperclass());
        }
      }
    }
    return all.stream().filter(this::allows).toList();
  }

  /** Returns the constant of that name, if exactly one enum that the host has named has one. */
  @Nullable Object constant(String name) {
    List<Object> found =
        classes.stream()
            .filter(Class::isEnum)
            .<Object>flatMap(type -> Arrays.stream(type.getEnumConstants()))
            .filter(constant -> ((Enum<?>) constant).name().equals(name))
            .distinct()
            .toList();
    return found.size() == 1 ? found.get(0) : null;
  }

  /** Returns this list with one more class, which must not be reflective. */
  public AllowList with(Class<?> type) {
    if (isReflective(type)) {
      throw new IllegalArgumentException(
          type.getName() + " cannot be allowed: reflection would reach every other class");
    }
    List<Class<?>> more = new ArrayList<>(classes);
    more.add(type);
    return new AllowList(more, packages);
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
    methods.removeIf(method -> !allows(method.getDeclaringClass()));
    return callable(methods);
  }

  /** Returns the methods that {@code receiver} has as an instance of an allowed type. */
  List<Executable> instanceMethods(Object receiver, String name) {
    List<Class<?>> types =
        isReflective(receiver.getClass()) ? List.of() : typesOf(receiver.getClass());
    if (types.isEmpty()) {
      throw notAllowed(receiver.getClass().getName());
    }
    List<Method> methods = new ArrayList<>();
    types.forEach(type -> methods.addAll(methods(type, name, false)));
    methods.removeIf(
        method -> method.getDeclaringClass() == Object.class && !HARMLESS_OF_OBJECT.contains(name));
    return callable(methods);
  }

  /** A script's name for a class loads nothing from outside the allowed packages. */
  Class<?> named(String name) {
    for (Class<?> type : classes) {
      if (type.getName().equals(name)) {
        return type;
      }
    }
    ClassLoader loader = packages.get(name.substring(0, Math.max(0, name.lastIndexOf('.'))));
    try {
      Class<?> type =
          loader == null || name.length() > MAX_NAME ? null : Class.forName(name, false, loader);
      if (type != null && allows(type)) {
        return type;
      }
    } catch (ClassNotFoundException | LinkageError e) {
      throw notAllowed(name);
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
    return new GuestError("the Java class " + Notation.brief(className) + " is not allowed");
  }
}
