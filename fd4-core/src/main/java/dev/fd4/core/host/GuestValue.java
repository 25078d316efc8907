package dev.fd4.core.host;

import dev.fd4.core.Value;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.MemoryAccount;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.types.Type;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Datum;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.io.ObjectStreamException;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A raw value, with the realm that it lives in and what is known of its type. */
public final class GuestValue implements Value {
  private static final long serialVersionUID = 1;

  private final transient Realm realm;
  private final transient Object raw;
  private final transient Contract contract;

  GuestValue(Realm realm, Object raw, Contract contract) {
    this.realm = realm;
    this.raw = raw;
    this.contract = contract;
  }

  Realm realm() {
    return realm;
  }

  Object raw() {
    return raw;
  }

  Contract contract() {
    return contract;
  }

  @Override
  public long asLong() {
    if (raw instanceof Long number) {
      return number;
    }
    throw isNot("a 64-bit integer");
  }

  @Override
  public BigInteger asBigInteger() {
    if (raw instanceof Long number) {
      return BigInteger.valueOf(number);
    }
    if (raw instanceof BigInteger number) {
      return number;
    }
    throw isNot("an integer");
  }

  @Override
  public double asDouble() {
    if (Numbers.isNumber(raw)) {
      return ((Number) raw).doubleValue();
    }
    throw isNot("a number");
  }

  @Override
  public boolean asBoolean() {
    if (raw instanceof Boolean truth) {
      return truth;
    }
    throw isNot("a boolean");
  }

  @Override
  public String asString() {
    if (raw instanceof Text || raw instanceof Symbol) {
      return raw.toString();
    }
    throw isNot("a string");
  }

  @Override
  public List<Value> asList() {
    List<Object> elements = Pair.elements(raw);
    if (elements == null) {
      throw isNot("a list");
    }
    return new ListView.OfValues(this, elements);
  }

  @Override
  public Optional<Type> type() {
    return contract.type();
  }

  @Override
  public boolean isFunction() {
    return raw instanceof Procedure;
  }

  @Override
  public Object toJava() {
    return ToJava.plain(realm, raw, contract);
  }

  @Override
  @SuppressWarnings("unchecked") // Class.cast would refuse the box of a primitive type.
  public <T> T as(Class<T> type) {
    Object converted = ToJava.convert(this, type);
    if (converted == null || converted == ToJava.UNFIT) {
      throw isNot("a value that fits " + type.getTypeName());
    }
    return (T) converted;
  }

  @Override
  public Value call(@Nullable Object... arguments) {
    if (!isFunction()) {
      throw isNot("a function");
    }
    Run run = realm.acquire();
    try {
      Object[] operands = new Object[arguments.length];
      Contract rest = contract;
      for (int i = 0; i < operands.length; i++) {
        if (!rest.isApplicable()) {
          throw new IllegalArgumentException(
              "a function of type " + contract + " cannot take " + operands.length + " arguments");
        }
        operands[i] = ToGuest.convert(realm, arguments[i], rest.parameter());
        rest = rest.result();
      }
      MemoryAccount.receive(run, operands);
      return realm.wrap(run.apply(raw, operands), rest);
    } finally {
      realm.release(run);
    }
  }

  /** Applies a function to integers that have been checked, boxing nothing. */
  long applyAsLong(long... arguments) {
    Run run = realm.acquire();
    try {
      return run.applyAsLong(raw, arguments);
    } finally {
      realm.release(run);
    }
  }

  /** Converts the result of a function for the Java method that stands for it. */
  @Nullable Object asResult(java.lang.reflect.Type type) {
    Object converted = type == void.class ? null : ToJava.convert(this, type);
    if (converted == ToJava.UNFIT) {
      throw isNot("a value that fits " + type.getTypeName());
    }
    return converted;
  }

  private Object writeReplace() throws ObjectStreamException {
    return StoredValue.of(this, false);
  }

  private IllegalStateException isNot(String expected) {
    String type = contract.kind() == Contract.Kind.ANY ? "" : " of type " + contract;
    return new IllegalStateException(
        "expected " + expected + ", found " + realm.inspect(() -> Notation.brief(raw)) + type);
  }

  private boolean isAtom() {
    return Numbers.isNumber(raw)
        || raw instanceof Boolean
        || raw instanceof Text
        || raw instanceof Datum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GuestValue that && (isAtom() ? raw.equals(that.raw) : raw == that.raw);
  }

  @Override
  public int hashCode() {
    return isAtom() ? raw.hashCode() : System.identityHashCode(raw);
  }

  @Override
  public String toString() {
    if (!(raw instanceof Pair || raw instanceof AbsVector || raw instanceof BigInteger)) {
      return realm.language().show(raw);
    }
    return realm.inspect(() -> realm.inTime(() -> realm.language().show(raw)));
  }
}
