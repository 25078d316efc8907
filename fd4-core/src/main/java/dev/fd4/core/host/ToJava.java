package dev.fd4.core.host;

import dev.fd4.core.Value;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Datum;
import dev.fd4.core.values.Decimal;
import dev.fd4.core.values.Exact;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Converts guest values to Java objects. */
public final class ToJava {
  /** What a conversion gives for a value that does not fit the type. */
  public static final Object UNFIT = new Object();

  private ToJava() {}

  /** Returns what {@link Value#toJava} does. */
  static Object plain(Realm realm, Object raw, Contract contract) {
    if (raw instanceof Long || raw instanceof Boolean) {
      return raw;
    } else if (raw instanceof Text text) {
      if (text.length() > 256) {
        Meter.current().reserve(text.javaBytes());
      }
      return text.toString();
    } else if (raw instanceof Decimal decimal) {
      return decimal.value;
    } else if (raw instanceof Datum datum) {
      return datum.value();
    } else if (raw instanceof Exact exact && exact.value() != null) {
      return exact.value();
    }
    GuestValue value = new GuestValue(realm, raw, contract);
    if (raw instanceof Pair || raw instanceof Nil) {
      int length = Pair.length(raw);
      return length < 0 ? value : new ListView(value, length);
    }
    return isGuestOnly(raw) ? value : raw;
  }

  /** Returns whether a raw value is one of the library's own that has no Java form. */
  public static boolean isGuestOnly(Object raw) {
    return raw instanceof Procedure
        || raw instanceof AbsVector
        || raw instanceof GuestError
        || raw instanceof Notation.Labelled;
  }

  /** Returns the class of the instances of a type, or of their boxes. */
  public static Class<?> boxOf(Type type) {
    if (type instanceof Class<?> plain) {
      return plain.isPrimitive() ? MethodType.methodType(plain).wrap().returnType() : plain;
    } else if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    } else if (type instanceof GenericArrayType array) {
      return boxOf(array.getGenericComponentType()).arrayType();
    }
    return boxOf(bound(type));
  }

  private static Type bound(Type type) {
    if (type instanceof WildcardType wildcard) {
      Type[] lower = wildcard.getLowerBounds();
      return bound(
          lower.length > 0 && lower[0] instanceof Class ? lower[0] : wildcard.getUpperBounds()[0]);
    }
    // The bound's own arguments may name the variable again, so they are left out.
    return type instanceof TypeVariable<?> variable ? boxOf(variable.getBounds()[0]) : type;
  }

  /** Returns the value as an instance of {@code type} or of its box, or else {@link #UNFIT}. */
  static @Nullable Object convert(GuestValue value, Type type) {
    Class<?> box = boxOf(type);
    Object raw = value.raw();
    boolean nullable = !(type instanceof Class<?> plain && plain.isPrimitive());
    if (box == Value.class) {
      return value;
    } else if (raw instanceof Exact exact) {
      return (exact.value() == null ? nullable : box.isInstance(exact.value()))
          ? exact.value()
          : UNFIT;
    }
    Object plain = value.toJava();
    if (plain instanceof ListView list && box != Optional.class) {
      Object collection = collection(list, bound(type), box);
      return UNFIT.equals(collection) && list.isEmpty() && nullable ? null : collection;
    } else if (box.isInstance(plain)) {
      return plain;
    } else if (box == Optional.class) {
      Object content = raw instanceof Nil ? null : convert(value, argument(bound(type), 0));
      return content == UNFIT ? UNFIT : Optional.ofNullable(content);
    } else if (value.isFunction()) {
      return Objects.requireNonNullElse(JavaFunctions.implement(value, box), UNFIT);
    } else if (raw instanceof Text || raw instanceof Symbol) {
      return named(raw.toString(), raw instanceof Text, box);
    }
    return Numbers.isNumber(raw) ? number((Number) raw, box) : UNFIT;
  }

  private static Object named(String name, boolean isText, Class<?> box) {
    if (box.isEnum()) {
      for (Object constant : box.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(name)) {
          return constant;
        }
      }
    } else if (box == Character.class && isText && name.length() == 1) {
      return name.charAt(0);
    }
    return box == String.class || box == CharSequence.class ? name : UNFIT;
  }

  private static Object number(Number number, Class<?> box) {
    if (box == Double.class) {
      return number.doubleValue();
    } else if (box == Float.class) {
      return number.floatValue();
    } else if (box == BigDecimal.class) {
      return number instanceof BigInteger large ? new BigDecimal(large) : Decimal.exact(number);
    }
    return number instanceof Long integer ? narrowed(integer, box) : UNFIT;
  }

  private static Object narrowed(long integer, Class<?> box) {
    if (box == BigInteger.class) {
      return BigInteger.valueOf(integer);
    } else if (box == Integer.class && integer == (int) integer) {
      return (int) integer;
    } else if (box == Short.class && integer == (short) integer) {
      return (short) integer;
    } else if (box == Byte.class && integer == (byte) integer) {
      return (byte) integer;
    }
    return UNFIT;
  }

  private static Object collection(ListView list, Type type, Class<?> box) {
    boolean isList = box.isInstance(list);
    if (box == Map.class) {
      return map(list.source(), argument(type, 0), argument(type, 1));
    } else if (!isList && !box.isArray() && box != Set.class) {
      return UNFIT;
    }
    Type each =
        type instanceof GenericArrayType array
            ? array.getGenericComponentType()
            : box.isArray() ? box.getComponentType() : argument(type, 0);
    if (isList && boxOf(each) == Object.class) {
      return list;
    }
    List<@Nullable Object> elements = new ArrayList<>(list.size());
    Meter meter = Meter.current();
    for (Value element : list.source().asList()) {
      meter.tick();
      Object converted = convert((GuestValue) element, each);
      if (converted == UNFIT) {
        return UNFIT;
      }
      elements.add(converted);
    }
    if (!box.isArray()) {
      return isList
          ? Collections.unmodifiableList(elements)
          : Collections.unmodifiableSet(new LinkedHashSet<>(elements));
    }
    Object array = Array.newInstance(box.getComponentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i));
    }
    return array;
  }

  /** Converts a list of pairs, each of a key and its value. The first pair for a key counts. */
  private static Object map(GuestValue list, Type keys, Type values) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    Meter meter = Meter.current();
    for (Value element : list.asList()) {
      meter.tick();
      if (!(Realm.unwrap(element) instanceof Pair entry)) {
        return UNFIT;
      }
      Object key = list.realm().toJava(entry.head, keys);
      Object value = list.realm().toJava(entry.tail, values);
      if (key == UNFIT || value == UNFIT) {
        return UNFIT;
      }
      map.putIfAbsent(key, value);
    }
    return Collections.unmodifiableMap(map);
  }

  private static Type argument(Type type, int index) {
    return type instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[index]
        : Object.class;
  }
}
