package dev.fd4.core.host;

import dev.fd4.core.HostFunction;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.Reach;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where guest values live: one engine, one session or one run of a program. A realm turns raw
 * values into {@link Value}s and Java objects into raw values, and supplies the {@link Run} in
 * which Java calls its functions.
 */
public abstract class Realm implements Reach.Selective {
  private final Language language;

  protected Realm(Language language) {
    this.language = language;
  }

  /**
   * Returns the realm that is {@linkplain #attachTo attached} to the globals of {@code run}. If
   * there is none, it attaches one whose functions are always called in {@code run}.
   */
  public static Realm of(Run run, Language language) {
    return World.of(run).realm instanceof Realm realm ? realm : new ExclusiveRealm(language, run);
  }

  /** Returns a realm for values that are in no run, and so hold no function of a guest's. */
  public static Realm inert(Language language) {
    return new Realm(language) {
      @Override
      protected Run acquire() {
        throw new IllegalStateException("no function lives outside a run");
      }
    };
  }

  /** Makes this the realm of every run with those globals, which must not have one yet. */
  final void attachTo(Globals globals) {
    World.of(globals).realm = this;
  }

  /** Returns an untyped primitive that calls {@code function} in the realm of the calling run. */
  public static Primitive function(
      Language language, String name, int arity, HostFunction function) {
    return HostPrimitive.of(language, name, arity, Contract.ANY, function);
  }

  /** Returns the raw value inside {@code value}. */
  public static Object unwrap(Value value) {
    return ((GuestValue) value).raw();
  }

  /** Returns the run for a call from Java, or throws if the realm takes no more calls. */
  protected abstract Run acquire();

  /** Ends a call for which {@link #acquire} gave {@code run}, whether or not it succeeded. */
  protected void release(Run run) {}

  /** Returns the world that is to own the vectors that enter. */
  World world() {
    return World.of(new Globals());
  }

  /** Returns whether Java's collections, enums, decimals and dates enter as data. */
  boolean readsData() {
    return false;
  }

  /** Does something that reads this realm's vectors, and runs no guest code. */
  <T> T inspect(Supplier<T> look) {
    return look.get();
  }

  /** What another realm keeps counts against its own limit. */
  @Override
  public final void reach(Reach reach) {}

  /** Does work on a guest's value for the host, under the time limit alone. */
  final <T> T inTime(Supplier<T> work) {
    Optional<Duration> timeout = limits().timeout();
    return Meter.within(
        timeout.isPresent() ? Limits.defaults().withTimeout(timeout.get()) : Limits.defaults(),
        work);
  }

  /** Returns the limits of the calls in this realm. */
  Limits limits() {
    return Limits.defaults();
  }

  public final Language language() {
    return language;
  }

  /** Returns an untyped raw value as Java sees it. */
  public final Value wrap(Object raw) {
    return wrap(raw, Contract.ANY);
  }

  /** Returns a raw value of a known type as Java sees it. */
  public final Value wrap(Object raw, Contract contract) {
    return new GuestValue(this, raw, contract);
  }

  /**
   * Converts a Java object to a raw value, as {@link Value#call} describes. The caller must have
   * acquired the realm.
   *
   * @throws IllegalArgumentException for a list that holds itself or a number that is not finite
   */
  public final Object toGuest(@Nullable Object object) {
    return ToGuest.convert(this, object, Contract.ANY);
  }

  /** Converts a raw value as {@link Value#toJava} does. */
  public final Object toJava(Object raw) {
    return ToJava.plain(this, raw, Contract.ANY);
  }

  /** Converts a raw value as {@link Value#as} does, but gives {@link ToJava#UNFIT} if it cannot. */
  public final @Nullable Object toJava(Object raw, Type type) {
    return ToJava.convert(new GuestValue(this, raw, Contract.ANY), type);
  }
}
