package dev.fd4.kl.interop;

import dev.fd4.core.Language;
import dev.fd4.core.Value;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.HostCall;
import dev.fd4.core.host.Realm;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The primitives {@code jvm.apply}, {@code jvm.new} and {@code jvm.invoke}.
 *
 * @param allowed the classes that they may use
 * @param language the language of the values that they hand to Java
 */
public record JavaCalls(AllowList allowed, Language language) {
  /** Defines the primitives as globals. */
  public void install(Run run) {
    for (Primitive primitive :
        List.of(
            Primitive.ternary("jvm.apply", Effect.ANY, this::applyStatic),
            Primitive.binary("jvm.new", Effect.ANY, this::construct),
            Primitive.ternary("jvm.invoke", Effect.ANY, this::invoke))) {
      run.globals().define(Symbol.of(primitive.name()), primitive);
    }
  }

  private Object applyStatic(Run run, Object type, Object method, Object arguments) {
    List<Executable> candidates = allowed.staticMethods(name(type), name(method));
    return call(run, name(type) + "." + name(method), candidates, null, arguments);
  }

  private Object construct(Run run, Object type, Object arguments) {
    return call(run, "new " + name(type), allowed.constructors(name(type)), null, arguments);
  }

  private Object invoke(Run run, Object target, Object method, Object arguments) {
    Object receiver = Realm.of(run, language).toJava(target);
    // As a Symbol or a Value it would be an object of this library, which no script may call.
    if (receiver instanceof Value || receiver instanceof Symbol) {
      throw DataPrimitives.expected("a Java object", target);
    }
    return call(
        run, name(method), allowed.instanceMethods(receiver, name(method)), receiver, arguments);
  }

  private Object call(
      Run run, String name, List<Executable> candidates, @Nullable Object receiver, Object list) {
    List<Object> arguments = Pair.elements(list);
    if (arguments == null) {
      throw DataPrimitives.expected("a list of arguments", list);
    }
    if (candidates.isEmpty()) {
      throw new GuestError(name + " does not exist or is not allowed");
    }
    Realm realm = Realm.of(run, language);
    return HostCall.perform(
        realm,
        run,
        name,
        () -> {
          Overload chosen = Overload.choose(realm, candidates, arguments);
          if (chosen == null) {
            throw new GuestError(name + " does not take the arguments " + Notation.brief(list));
          }
          Object result = perform(chosen, receiver);
          // A new list stays a Java object, or its methods could not change it.
          return chosen.member() instanceof Constructor<?> && result instanceof List<?> made
              ? made
              : realm.toGuest(admit(result));
        });
  }

  private static @Nullable Object perform(Overload chosen, @Nullable Object receiver)
      throws Exception {
    Object[] arguments = chosen.arguments().toArray();
    // The member is public, but the class that the host allowed need not be.
    chosen.member().trySetAccessible();
    try {
      return chosen.member() instanceof Method method
          ? method.invoke(receiver, arguments)
          : ((Constructor<?>) chosen.member()).newInstance(arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof VirtualMachineError error) {
        throw error;
      }
      throw e.getCause() instanceof Exception cause ? cause : new Exception(e.getCause());
    } catch (LinkageError e) {
      throw new ReflectiveOperationException(e);
    }
  }

  /** Turns an array into a list, and stops a reflective object that the types did not foretell. */
  private static @Nullable Object admit(@Nullable Object result) {
    if (result != null && AllowList.isReflective(result.getClass())) {
      throw new GuestError(
          "the result is a " + result.getClass().getName() + ", which is not allowed");
    }
    if (result == null || !result.getClass().isArray()) {
      return result;
    }
    List<@Nullable Object> elements = new ArrayList<>();
    for (int i = 0; i < Array.getLength(result); i++) {
      elements.add(Array.get(result, i));
    }
    return elements;
  }

  private static String name(Object value) {
    if (value instanceof Symbol || value instanceof Text) {
      return value.toString();
    }
    throw DataPrimitives.expected("the name of a class or a method", value);
  }
}
