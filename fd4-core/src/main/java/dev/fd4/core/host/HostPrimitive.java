package dev.fd4.core.host;

import dev.fd4.core.HostFunction;
import dev.fd4.core.Language;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import java.util.List;
import java.util.Objects;

/** A host function as a primitive: it converts the operands, and checks and converts the result. */
final class HostPrimitive implements Primitive.Implementation {
  private final Language language;
  private final String name;
  private final Contract contract;
  private final HostFunction function;

  private HostPrimitive(Language language, String name, Contract contract, HostFunction function) {
    this.language = language;
    this.name = Objects.requireNonNull(name);
    this.contract = contract;
    this.function = Objects.requireNonNull(function);
  }

  /** Returns the primitive that calls {@code function} once it has so many arguments. */
  static Primitive of(
      Language language, String name, int arity, Contract contract, HostFunction function) {
    if (arity < 0) {
      throw new IllegalArgumentException(name + " cannot take " + arity + " arguments");
    }
    return new Primitive(
        name, arity, Primitive.Effect.ANY, new HostPrimitive(language, name, contract, function));
  }

  @Override
  public Object apply(Run run, Object[] operands) {
    Realm realm = Realm.of(run, language);
    Value[] arguments = new Value[operands.length];
    Contract rest = contract;
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = realm.wrap(operands[i], rest.parameter());
      rest = rest.result();
    }
    Contract result = rest;
    return HostCall.perform(
        run, name, () -> ToGuest.convert(realm, function.call(List.of(arguments)), result));
  }
}
