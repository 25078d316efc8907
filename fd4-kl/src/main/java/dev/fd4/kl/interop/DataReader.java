package dev.fd4.kl.interop;

import dev.fd4.core.Language;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.HostCall;
import dev.fd4.core.host.Realm;
import dev.fd4.core.host.ToJava;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.Spelling;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Datum;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.lang.Linkable;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the host's data for one place that calls {@code jvm.get} or {@code jvm.get-or}. It
 * remembers how it read the last few classes and keys, so that it looks nothing up again. Links are
 * immutable, so threads that race to add one only link twice.
 */
public final class DataReader {
  /** Stands for a key that the object does not have. */
  private static final Object MISSING = new Object();

  /** How many quick reads may pass between checks of the limits. */
  private static final int QUICK_READS = 32;

  private static final int MAX_LINKS = 4;

  /**
   * How one key is read from the instances of one class, or from the class that a symbol names.
   *
   * @param reader reads a member; null for a map, and for a member that does not exist
   * @param mapKey the key as Java has it; null unless the class is a map
   * @param quick whether reading runs no code but the JDK's, or an accessor of a record
   */
  private record Link(
      Object type,
      Object key,
      @Nullable MethodHandle reader,
      @Nullable Object mapKey,
      boolean quick,
      int count,
      @Nullable Link older) {}

  private final AllowList allowed;
  private final Language language;
  private @Nullable Link links;

  public DataReader(AllowList allowed, Language language) {
    this.allowed = allowed;
    this.language = language;
  }

  public List<Primitive> primitives() {
    return List.of(
        Primitive.binary("jvm.get", Effect.ANY, new Get(this)),
        Primitive.ternary("jvm.get-or", Effect.ANY, new GetOr(this)));
  }

  private record Get(DataReader data) implements Primitive.Binary, Linkable {
    @Override
    public Object call(Run run, Object target, Object key) {
      Object value = data.read(run, target, key);
      if (value == MISSING) {
        throw data.missing(run, target, key);
      }
      return value;
    }

    @Override
    public Primitive at(Primitive general, int operands) {
      return Primitive.binary(
          general.name(), Effect.ANY, new Get(new DataReader(data.allowed, data.language)));
    }
  }

  private record GetOr(DataReader data) implements Primitive.Ternary, Linkable {
    @Override
    public Object call(Run run, Object target, Object key, Object otherwise) {
      // A missing part of a path is null to Java, and has no keys.
      Object value = target instanceof Nil ? MISSING : data.read(run, target, key);
      return value == MISSING ? otherwise : value;
    }

    @Override
    public Primitive at(Primitive general, int operands) {
      return Primitive.ternary(
          general.name(), Effect.ANY, new GetOr(new DataReader(data.allowed, data.language)));
    }
  }

  @SuppressWarnings("ReferenceEquality") // A key that is written in the program is one object.
  private Object read(Run run, Object target, Object key) {
    Object type = target instanceof Symbol || target instanceof Text ? target : target.getClass();
    Link link = links;
    while (link != null && (link.type() != type || link.key() != key)) {
      link = link.older();
    }
    if (link == null) {
      link = link(run, target, type, key);
    }
    if (!link.quick()) {
      Meter.of(run).startClock();
    }
    try {
      Realm realm = Realm.of(run, language);
      Object value = fetch(realm, link, target);
      return value == MISSING
          ? MISSING
          : realm.toGuest(
              value instanceof Number
                      || value instanceof String
                      || value instanceof Boolean
                      || value instanceof Record
                  ? value
                  : JavaCalls.admit(value));
    } catch (Exception e) {
      throw HostCall.failure("jvm.get", e);
    } finally {
      if (!link.quick() || ++World.of(run).reads % QUICK_READS == 0) {
        run.checkLimits();
      }
    }
  }

  private static @Nullable Object fetch(Realm realm, Link link, Object target) throws Exception {
    if (link.mapKey() != null) {
      return entry(realm, (Map<?, ?>) target, link.key(), link.mapKey());
    }
    try {
      return link.reader() == null ? MISSING : (Object) link.reader().invokeExact(target);
    } catch (Exception | VirtualMachineError e) {
      throw e;
    } catch (Throwable e) {
      throw new Exception(e);
    }
  }

  private static @Nullable Object entry(Realm realm, Map<?, ?> map, Object key, Object natural) {
    try {
      Object value = map.get(natural);
      if (value != null || map.containsKey(natural)) {
        return value;
      }
    } catch (ClassCastException ignored) {
      // A sorted map cannot compare it with its own keys, which may be of a class that suits it.
    }
    Object guided = MapKeys.like(realm, map, key, natural);
    return MapKeys.contains(map, guided) ? map.get(guided) : MISSING;
  }

  private Link link(Run run, Object target, Object type, Object key) {
    if (!(key instanceof Symbol
        || key instanceof Text
        || key instanceof Boolean
        || key instanceof Datum
        || Numbers.isNumber(key))) {
      throw DataPrimitives.expected("a symbol, a string or a number as the key", key);
    }
    Object natural =
        key instanceof Text text
            ? text.toString(run)
            : key instanceof Symbol ? key.toString() : Realm.of(run, language).toJava(key);
    Link older = links;
    older = older != null && older.count() < MAX_LINKS ? older : null;
    int count = older == null ? 1 : older.count() + 1;
    Link link;
    if (target instanceof Map) {
      link =
          new Link(
              type, key, null, natural, target.getClass().getClassLoader() == null, count, older);
    } else {
      AccessibleObject member =
          natural instanceof String name ? Members.find(members(run, target), name) : null;
      link =
          new Link(
              type,
              key,
              member == null ? null : Members.reader(member),
              null,
              target instanceof Record || !(member instanceof Method),
              count,
              older);
    }
    // A long key is not kept, since all the calls of a script share this place.
    if (!(natural instanceof String name && name.length() > 100) && !(key instanceof BigInteger)) {
      links = link;
    }
    return link;
  }

  private Map<String, AccessibleObject> members(Run run, Object target) {
    run.allocate(64 << 10);
    if (target instanceof Symbol || target instanceof Text) {
      return Members.constants(
          allowed.named(target instanceof Text text ? text.toString(run) : target.toString()));
    }
    boolean guests =
        ToJava.isGuestOnly(target)
            || target instanceof Pair
            || target instanceof Nil
            || target instanceof Boolean
            || target instanceof Datum
            || Numbers.isNumber(target);
    if (guests || !(target instanceof Record || !allowed.typesOf(target.getClass()).isEmpty())) {
      throw DataPrimitives.expected("a record, a map or an object of an allowed class", target);
    }
    return Members.of(target.getClass(), allowed);
  }

  private GuestError missing(Run run, Object target, Object key) {
    String advice =
        target instanceof Map || !(key instanceof Symbol)
            ? ""
            : Spelling.suggestion(key.toString(), members(run, target).keySet());
    return new GuestError(Notation.brief(target) + " has no " + Notation.brief(key) + advice);
  }
}
