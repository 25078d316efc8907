package dev.fd4.core.host;

import dev.fd4.core.Value;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.lang.invoke.MethodType;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Converts guest values to Java objects. */
final class ToJava {
  private ToJava() {}

  /** Returns what {@link Value#toJava} does. */
  static Object plain(GuestValue value) {
    Object raw = value.raw();
    if (raw instanceof Text) {
      return raw.toString();
    }
    if (raw instanceof Pair || raw instanceof Nil) {
      List<Object> elements = Pair.elements(raw);
      return elements == null ? value : new ListView(value, elements);
    }
    boolean guestOnly =
        raw instanceof Procedure
            || raw instanceof AbsVector
            || raw instanceof GuestError
            || raw instanceof Notation.Labelled;
    return guestOnly ? value : raw;
  }

  /** Returns the value as an instance of {@code type} or of its box, or null if it does not fit. */
  static @Nullable Object convert(GuestValue value, Class<?> type) {
    if (type == Value.class) {
      return value;
    }
    Class<?> box = type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    Object plain = plain(value);
    if (box.isInstance(plain)) {
      return plain;
    }
    if (value.isFunction()) {
      return JavaFunctions.implement(value, type);
    }
    if (box == Character.class && plain instanceof String string && string.length() == 1) {
      return string.charAt(0);
    }
    return Numbers.isNumber(plain) ? number((Number) plain, box) : null;
  }

  private static @Nullable Object number(Number number, Class<?> box) {
    if (box == Double.class) {
      return number.doubleValue();
    } else if (box == Float.class) {
      return number.floatValue();
    } else if (number instanceof Long integer) {
      return narrowed(integer, box);
    }
    return null;
  }

  private static @Nullable Object narrowed(long integer, Class<?> box) {
    if (box == BigInteger.class) {
      return BigInteger.valueOf(integer);
    } else if (box == Integer.class && integer == (int) integer) {
      return (int) integer;
    } else if (box == Short.class && integer == (short) integer) {
      return (short) integer;
    } else if (box == Byte.class && integer == (byte) integer) {
      return (byte) integer;
    }
    return null;
  }

  /**
   * A guest list whose elements are converted when they are asked for. A guest can build a list
   * that is too deep, or shares too much, to be copied whole.
   */
  static final class ListView extends AbstractList<Object> implements RandomAccess {
    private final GuestValue source;
    private final List<Object> elements;

    private ListView(GuestValue source, List<Object> elements) {
      this.source = source;
      this.elements = elements;
    }

    GuestValue source() {
      return source;
    }

    @Override
    public Object get(int index) {
      return source.realm().toJava(elements.get(index));
    }

    @Override
    public int size() {
      return elements.size();
    }
  }
}
