package dev.fd4.kl.interop;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.Language;
import dev.fd4.core.Value;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.HostCall;
import dev.fd4.core.host.Realm;
import dev.fd4.core.host.ToJava;
import dev.fd4.core.runtime.CurrentRun;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.text.Clip;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Exact;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The primitives that call Java: {@code jvm.apply}, {@code jvm.new}, {@code jvm.invoke} and their
 * kin.
 *
 * @param allowed the classes that they may use
 * @param language the language of the values that they hand to Java
 */
public record JavaCalls(AllowList allowed, Language language) {
  private static final int MAX_NAME = 1000;

  private static final Map<String, Class<?>> BOXES =
      Map.of(
          "int",
          Integer.class,
          "long",
          Long.class,
          "short",
          Short.class,
          "byte",
          Byte.class,
          "float",
          Float.class,
          "double",
          Double.class,
          "char",
          Character.class,
          "string",
          String.class);

  /**
   * Returns the primitives. Those that help with arguments and results need some grant to be of
   * use.
   */
  public List<Primitive> primitives(boolean readsData) {
    List<Primitive> all =
        new ArrayList<>(
            List.of(
                Primitive.ternary(
                    "jvm.apply", Effect.ANY, (run, a, b, c) -> applyStatic(run, a, b, c, false)),
                Primitive.binary("jvm.new", Effect.ANY, this::construct),
                Primitive.ternary(
                    "jvm.invoke", Effect.ANY, (run, a, b, c) -> invoke(run, a, b, c, false))));
    if (readsData || !allowed.isEmpty()) {
      all.addAll(
          List.of(
              Primitive.ternary(
                  "jvm.apply-raw", Effect.ANY, (run, a, b, c) -> applyStatic(run, a, b, c, true)),
              Primitive.ternary(
                  "jvm.invoke-raw", Effect.ANY, (run, a, b, c) -> invoke(run, a, b, c, true)),
              Primitive.unary("jvm.list", Effect.ANY, this::list),
              Primitive.binary("jvm.as", Effect.ANY, this::exactly),
              new Primitive("jvm.null", 0, Effect.ANY, (run, none) -> Exact.NULL)));
    }
    return all;
  }

  private Object applyStatic(Run run, Object type, Object method, Object arguments, boolean raw) {
    List<Executable> candidates = allowed.staticMethods(name(run, type), name(run, method));
    return call(run, name(run, type) + "." + name(run, method), candidates, null, arguments, raw);
  }

  private Object construct(Run run, Object type, Object arguments) {
    return call(
        run,
        "new " + name(run, type),
        allowed.constructors(name(run, type)),
        null,
        arguments,
        true);
  }

  private Object invoke(Run run, Object target, Object method, Object arguments, boolean raw) {
    Object constant =
        target instanceof Symbol symbol && World.of(run).rules().readsData()
            ? allowed.constant(symbol.name())
            : null;
    Object receiver = constant != null ? constant : receiver(run, target);
    return call(
        run,
        name(run, method),
        allowed.instanceMethods(receiver, name(run, method)),
        receiver,
        arguments,
        raw);
  }

  private Object receiver(Run run, Object target) {
    Object receiver = Realm.of(run, language).toJava(target);
    // As a Symbol or a Value it would be an object of this library, which no script may call.
    if (receiver instanceof Value || receiver instanceof Symbol) {
      throw DataPrimitives.expected("a Java object", target);
    }
    MadeObjects.of(run).checkUsable(receiver);
    return receiver;
  }

  private Object call(
      Run run,
      String name,
      List<Executable> candidates,
      @Nullable Object receiver,
      Object list,
      boolean raw) {
    List<Object> arguments = Pair.elements(list);
    if (arguments == null) {
      throw DataPrimitives.expected("a list of arguments", list);
    }
    if (candidates.isEmpty()) {
      throw new GuestError(Notation.brief(name) + " does not exist or is not allowed");
    }
    arguments.forEach(MadeObjects.of(run)::checkUsable);
    run.steps(16);
    Realm realm = Realm.of(run, language);
    return HostCall.perform(
        run,
        name,
        () -> {
          Overload chosen = Overload.choose(realm, candidates, receiver, arguments);
          if (chosen == null) {
            throw new GuestError(name + " does not take the arguments " + Notation.brief(list));
          }
          Object result = admit(perform(chosen, receiver));
          Object value =
              result != null && staysAnObject(result, raw)
                  ? result
                  : convert(realm, receiver, result);
          if (chosen.member() instanceof Constructor
              && isSame(value, result)
              && !(value instanceof Record)) {
            MadeObjects.of(run).add(value);
          }
          return value;
        });
  }

  @SuppressWarnings("ReferenceEquality") // The host's own equality has no say.
  private static boolean isSame(Object value, @Nullable Object result) {
    return value == result && !(value instanceof Number || value instanceof Boolean);
  }

  /** A list would lose the methods of the collection that it came from, and could not change it. */
  private boolean staysAnObject(Object result, boolean raw) {
    boolean container =
        result instanceof Collection || result instanceof Optional || result instanceof Map.Entry;
    return raw
        ? container || result.getClass().isArray()
        : container && !(result instanceof List) && allowed.names(result);
  }

  private static Object convert(Realm realm, @Nullable Object receiver, @Nullable Object result) {
    // A script that may call a map's methods can see all that is in it anyway.
    boolean walked =
        result != null
            && (result.getClass().isArray()
                || (receiver instanceof Map
                    && result instanceof Collection
                    && !(result instanceof List)
                    && isView(receiver, result)));
    return walked && result != null ? elements(realm, result) : realm.toGuest(result);
  }

  /**
   * Returns whether a result is the keys, values or entries of a map, rather than one value in it.
   */
  private static boolean isView(Object map, Object result) {
    Map<?, ?> whole = (Map<?, ?>) map;
    Class<?> type = result.getClass();
    return type == whole.keySet().getClass()
        || type == whole.values().getClass()
        || type == whole.entrySet().getClass();
  }

  /**
   * Returns the list of what an array, an iterable, an iterator or a map holds, entries as pairs.
   */
  private static Object elements(Realm realm, Object container) {
    Iterator<?> rest =
        container instanceof Map<?, ?> map
            ? map.entrySet().iterator()
            : container instanceof Iterable<?> iterable
                ? iterable.iterator()
                : container instanceof Iterator<?> iterator
                    ? iterator
                    : IntStream.range(0, Array.getLength(container))
                        .mapToObj(i -> Array.get(container, i))
                        .iterator();
    List<Object> elements = new ArrayList<>();
    for (Run run = requireNonNull(CurrentRun.get()); rest.hasNext(); run.allocate(256)) {
      Object element = rest.next();
      elements.add(
          element instanceof Map.Entry<?, ?> entry && !container.getClass().isArray()
              ? new Pair(realm.toGuest(entry.getKey()), realm.toGuest(entry.getValue()))
              : realm.toGuest(element));
    }
    return Pair.list(elements);
  }

  private Object list(Run run, Object target) {
    if (target instanceof Pair || target instanceof Nil) {
      return target;
    }
    Object object = receiver(run, target);
    boolean data =
        World.of(run).rules().readsData()
            && (object instanceof Collection
                || object instanceof Map
                || object.getClass().isArray());
    boolean callable =
        allowed.typesOf(object.getClass()).stream()
            .anyMatch(
                type ->
                    Iterable.class.isAssignableFrom(type)
                        || Iterator.class.isAssignableFrom(type)
                        || Map.class.isAssignableFrom(type));
    if (!data && !callable) {
      throw DataPrimitives.expected("a collection that the script may read", target);
    }
    return HostCall.perform(run, "jvm.list", () -> elements(Realm.of(run, language), object));
  }

  private Object exactly(Run run, Object typeName, Object value) {
    String name = name(run, typeName);
    Class<?> type =
        BOXES.values().stream()
            .filter(box -> box.getName().equals(name) || box.getSimpleName().equals(name))
            .findAny()
            .orElseGet(() -> BOXES.containsKey(name) ? BOXES.get(name) : allowed.named(name));
    Object converted = Realm.of(run, language).toJava(value, type);
    if (converted == ToJava.UNFIT
        || converted instanceof Value
        || converted instanceof Symbol
        || converted instanceof Collection
        || value instanceof Procedure) {
      throw DataPrimitives.expected("a value that fits " + type.getName(), value);
    }
    return new Exact(converted);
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

  /** Stops a reflective object that the types did not foretell. */
  static @Nullable Object admit(@Nullable Object result) {
    if (result != null && AllowList.isReflective(result.getClass())) {
      throw new GuestError(
          "the result is a " + result.getClass().getName() + ", which is not allowed");
    }
    return result;
  }

  private static String name(Run run, Object value) {
    if (value instanceof Symbol || value instanceof Text) {
      run.steps(16); // Members are looked up by reflection.
      return value instanceof Text text
          ? text.prefix(MAX_NAME)
          : Clip.to(MAX_NAME, value.toString());
    }
    throw DataPrimitives.expected("the name of a class or a method", value);
  }
}
