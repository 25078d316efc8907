package dev.fd4.kl.interop;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.host.Interfaces;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds how to read one named part of an object: a record's component, a property or a field. */
final class Members {
  private static final MethodType READ = MethodType.methodType(Object.class, Object.class);

  private Members() {}

  /** Returns what may be read of the instances of a class, by name. */
  static Map<String, AccessibleObject> of(Class<?> type, AllowList allowed) {
    Map<String, AccessibleObject> members = new LinkedHashMap<>();
    if (type.isRecord()) {
      for (RecordComponent component : type.getRecordComponents()) {
        members.put(component.getName(), component.getAccessor());
      }
    }
    for (Class<?> visible : allowed.typesOf(type)) {
      for (Method method : visible.getMethods()) {
        String property = property(method);
        if (property != null) {
          members.putIfAbsent(property, method);
        }
      }
      addFields(visible, false, members);
    }
    return members;
  }

  /** Returns the constants that a class itself declares, by name. */
  static Map<String, AccessibleObject> constants(Class<?> type) {
    Map<String, AccessibleObject> members = new LinkedHashMap<>();
    addFields(type, true, members);
    members
        .values()
        .removeIf(
            member ->
                ((Field) member).getDeclaringClass() != type
                    || !Modifier.isFinal(((Field) member).getModifiers()));
    return members;
  }

  private static void addFields(
      Class<?> type, boolean isStatic, Map<String, AccessibleObject> members) {
    for (Field field : type.getFields()) {
      if (Modifier.isStatic(field.getModifiers()) == isStatic
          && !AllowList.isReflective(field.getType())) {
        members.putIfAbsent(field.getName(), field);
      }
    }
  }

  private static @Nullable String property(Method method) {
    Class<?> result = method.getReturnType();
    String name = method.getName();
    int prefix =
        name.startsWith("get")
            ? 3
            : name.startsWith("is") && (result == boolean.class || result == Boolean.class) ? 2 : 0;
    if (prefix == 0
        || name.length() == prefix
        || !Character.isUpperCase(name.charAt(prefix))
        || method.getParameterCount() > 0
        || Modifier.isStatic(method.getModifiers())
        || result == void.class
        || AllowList.isReflective(result)) {
      return null;
    }
    boolean acronym = name.length() > prefix + 1 && Character.isUpperCase(name.charAt(prefix + 1));
    return acronym
        ? name.substring(prefix)
        : Character.toLowerCase(name.charAt(prefix)) + name.substring(prefix + 1);
  }

  /** Returns the member of that name, or of which it is the spelling with hyphens. */
  static @Nullable AccessibleObject find(Map<String, AccessibleObject> members, String name) {
    AccessibleObject exact = members.get(name);
    for (Map.Entry<String, AccessibleObject> member : members.entrySet()) {
      if (exact == null
          && name.indexOf('-') > 0
          && Interfaces.kebabCase(member.getKey()).equals(name)) {
        return member.getValue();
      }
    }
    return exact;
  }

  /** Returns the handle that takes an object, which a constant ignores, and reads the member. */
  static MethodHandle reader(AccessibleObject member) {
    // The member is public, but its class need not be.
    member.trySetAccessible();
    Class<?> owner = ((Member) member).getDeclaringClass();
    Members.class.getModule().addReads(owner.getModule());
    try {
      MethodHandle handle =
          member instanceof Method method
              ? MethodHandles.lookup().unreflect(method)
              : MethodHandles.lookup().unreflectGetter((Field) member);
      return (handle.type().parameterCount() == 0
              ? MethodHandles.dropArguments(handle, 0, Object.class)
              : handle)
          .asType(READ);
    } catch (IllegalAccessException e) {
      throw new GuestError(
          "cannot read "
              + owner.getName()
              + ": make it public and export its package, or open that to dev.fd4.kl",
          e);
    }
  }
}
