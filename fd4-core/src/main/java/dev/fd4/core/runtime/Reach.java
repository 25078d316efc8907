package dev.fd4.core.runtime;

import dev.fd4.core.Language;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Pair;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the memory that can be reached from a guest's state. It goes through the fields of this
 * library's own classes by reflection, so a new kind of value or of frame is counted without being
 * named. The host's objects count for a few bytes each, and none of their code is run.
 */
public final class Reach {
  /**
   * An object that says itself what it keeps, as some of what its fields hold is not the guest's.
   */
  public interface Selective {
    void reach(Reach reach);
  }

  /** A reference, and the header of an object, in a heap that is too small to need longer ones. */
  public static final int REFERENCE_BYTES = Runtime.getRuntime().maxMemory() < 31L << 30 ? 4 : 8;

  private static final int HEADER_BYTES = 12;
  private static final String LIBRARY = Reach.class.getPackageName().replace("core.runtime", "");
  private static final AtomicInteger WALKS = new AtomicInteger();

  /** The size of a class's instances, and the fields that may lead further. */
  private record Layout(long bytes, List<Field> references) {}

  /** Only classes of the library's own loader are in here, so it keeps no other alive. */
  private static final Map<Class<?>, Layout> LAYOUTS = new ConcurrentHashMap<>();

  private final Meter meter;
  private final World world;
  private final int number = WALKS.incrementAndGet();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> pending = new ArrayDeque<>();
  private long bytes;

  Reach(Meter meter, World world) {
    this.meter = meter;
    this.world = world;
  }

  /** Returns the world that is being measured. */
  public World world() {
    return world;
  }

  /**
   * Adds what the roots lead to, and returns the total so far. It stops once that passes {@code
   * enough}.
   */
  long measure(long enough, @Nullable Object... roots) {
    for (Object root : roots) {
      add(root);
    }
    while (!pending.isEmpty() && bytes <= enough) {
      visit(pending.pop());
    }
    return bytes;
  }

  /** Counts an object, and all that it leads to. */
  public void add(@Nullable Object object) {
    meter.tick();
    if (object == null || object instanceof Boolean || object instanceof Enum) {
      return;
    }
    if (object instanceof Long || object instanceof Double) {
      bytes += object instanceof Long small && small == small.byteValue() ? 0 : 24;
    } else if (object instanceof Pair pair ? pair.markBy(number) : isNew(object)) {
      pending.push(object);
    }
  }

  private boolean isNew(Object object) {
    if (seen.size() % 1024 == 1023) {
      meter.ensureRoom(6L * REFERENCE_BYTES * seen.size()); // The table may be about to double.
    }
    return seen.add(object);
  }

  /** Counts a collection or a map that the library has made, and its contents. */
  public void addAll(@Nullable Object container) {
    if (container instanceof Map<?, ?> map && isNew(map)) {
      bytes += 48L * map.size();
      map.forEach(
          (key, value) -> {
            add(key);
            add(value);
          });
    } else if (container instanceof Collection<?> collection && isNew(collection)) {
      bytes += 32 + 2L * REFERENCE_BYTES * collection.size();
      collection.forEach(this::add);
    }
  }

  private void visit(Object object) {
    if (object instanceof Pair pair) {
      bytes += aligned(HEADER_BYTES + 4 + 2L * REFERENCE_BYTES);
      add(pair.tail);
      add(pair.head);
    } else if (object instanceof Selective selective) {
      bytes += 24;
      selective.reach(this);
    } else if (object instanceof Object[] array) {
      bytes += 16 + (long) REFERENCE_BYTES * array.length;
      for (Object element : array) {
        add(element);
      }
    } else if (isOwn(object)) {
      fields(object);
      add(object instanceof Throwable error ? error.getCause() : null);
    } else {
      bytes += leaf(object);
    }
  }

  /** Counts an object of the library's by its fields. */
  public void fields(Object object) {
    Layout layout = LAYOUTS.computeIfAbsent(object.getClass(), Reach::layout);
    bytes += layout.bytes();
    for (Field field : layout.references()) {
      try {
        if (Map.class.isAssignableFrom(field.getType())
            || Collection.class.isAssignableFrom(field.getType())) {
          addAll(field.get(object));
        } else {
          add(field.get(object));
        }
      } catch (IllegalAccessException e) {
        throw new LinkageError("the field was accessible", e);
      }
    }
  }

  /** Runs, back ends and what a host has granted lead to what is shared with other guests. */
  private static boolean isOwn(Object object) {
    Class<?> type = object.getClass();
    return type.getName().startsWith(LIBRARY)
        && Objects.equals(type.getClassLoader(), Reach.class.getClassLoader())
        && !(object instanceof Run
            || object instanceof Meter
            || object instanceof MemoryAccount
            || object instanceof Globals
            || object instanceof Image
            || object instanceof Backend
            || object instanceof Language
            || object instanceof Symbol);
  }

  private static long leaf(Object object) {
    if (object instanceof Symbol symbol) {
      return 160L + symbol.name().length(); // With its entry in the table of symbols.
    } else if (object instanceof String string) {
      return 40L + string.length();
    } else if (object instanceof BigInteger number) {
      return 56L + number.bitLength() / 8;
    } else if (object instanceof BigDecimal number && number.getClass() == BigDecimal.class) {
      return 96L + number.precision() / 2;
    } else if (object instanceof Throwable) {
      return 2048; // With its stack trace.
    }
    return object.getClass().isArray()
        ? 16 + (long) width(object.getClass().getComponentType()) * Array.getLength(object)
        : 24;
  }

  private static Layout layout(Class<?> type) {
    long size = HEADER_BYTES;
    List<Field> references = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          size += width(field.getType());
          if (!field.getType().isPrimitive()
              && level.getName().startsWith(LIBRARY)
              && field.trySetAccessible()) {
            references.add(field);
          }
        }
      }
    }
    return new Layout(aligned(size), references);
  }

  private static int width(Class<?> type) {
    return !type.isPrimitive()
        ? REFERENCE_BYTES
        : type == long.class || type == double.class
            ? 8
            : type == byte.class || type == boolean.class ? 1 : 4;
  }

  private static long aligned(long size) {
    return (size + 7) / 8 * 8;
  }
}
