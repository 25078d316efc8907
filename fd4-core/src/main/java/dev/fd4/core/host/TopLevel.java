package dev.fd4.core.host;

import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Holdings;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.World;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.typed.Declaration;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.core.types.Type;
import dev.fd4.core.values.Nil;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs the declarations of a typed language one after another, and keeps them. Not thread-safe. */
public final class TopLevel {
  private final TypedLanguage language;
  private final SharedRealm realm;
  private final Holdings holdings = new Holdings();
  private Scope scope;

  /** All that the outcome of a {@link #check} depends on, besides the source. */
  public record Signature(Map<String, Type> values, Map<String, Type> synonyms) {}

  TopLevel(TypedLanguage language, SharedRealm realm, Scope scope) {
    this.language = language;
    this.realm = realm;
    this.scope = scope;
  }

  /** Checks a source against what is defined now. */
  public List<Declaration> check(Source source) {
    return language.declarations(source, scope);
  }

  /** Checks a source and runs it, on one account of the limits. */
  public Value eval(Source source, Appendable output) {
    return Meter.within(realm.limits(), () -> run(check(source), output));
  }

  /** Returns the type of the value that a source would give, if it would give one. */
  public Optional<Type> typeOf(Source source) {
    return new HostScope.LastType(language, source, scope).get();
  }

  public Signature signature() {
    Map<String, Type> types = new LinkedHashMap<>();
    scope.values().forEach((name, entry) -> types.put(name, entry.type()));
    return new Signature(types, new HashMap<>(scope.synonyms()));
  }

  /**
   * Runs checked declarations on one account of the limits, and returns the last value: the empty
   * list, with no type, if there is none. Those before one that fails stay defined.
   */
  public Value run(List<Declaration> declarations, Appendable output) {
    Run run = realm.newRun(output);
    holdings.root = scope;
    World.of(run).share(holdings);
    return (Value) run.evaluate(unused -> declareAll(declarations, run));
  }

  private Value declareAll(List<Declaration> declarations, Run run) {
    Value last = realm.wrap(Nil.NIL);
    for (Declaration declaration : declarations) {
      run.checkLimits();
      if (declaration.kind() == Declaration.Kind.SYNONYM) {
        scope.defineSynonym(declaration.name(), declaration.type());
        continue;
      }
      Object raw = run.backend().compile(declaration.term(scope)).execute(run);
      if (declaration.kind() == Declaration.Kind.VALUE) {
        scope.define(declaration.name(), declaration.type(), raw);
      }
      last = realm.wrap(raw, Contract.of(language, declaration.type()));
    }
    return last;
  }

  public Optional<Value> get(String name) {
    return Optional.ofNullable(scope.values().get(name)).map(this::wrap);
  }

  /** Returns a copy of the defined names with their values, the latest last. */
  public Map<String, Value> values() {
    Map<String, Value> values = new LinkedHashMap<>();
    scope.values().forEach((name, entry) -> values.put(name, wrap(entry)));
    return values;
  }

  private Value wrap(Scope.Definition entry) {
    return realm.wrap(entry.value(), Contract.of(language, entry.type()));
  }

  /**
   * Defines a name as a Java object whose type is plain from its class.
   *
   * @throws IllegalArgumentException if it has no type in the language
   */
  public void define(String name, @Nullable Object value) {
    if (value == null) {
      throw new IllegalArgumentException(language.name() + " has no null");
    }
    Type type = typeOfObject(value);
    scope.define(name, type, HostScope.convert(realm, language, name, type, value));
  }

  private Type typeOfObject(Object value) {
    if (value instanceof GuestValue guest) {
      if (!guest.isFunction()) {
        return typeOfObject(guest.raw());
      }
      if (guest.realm().language().name().equals(language.name()) && guest.type().isPresent()) {
        return guest.type().get();
      }
    } else if (value instanceof Number) {
      return language.integerType();
    } else if (value instanceof Boolean) {
      return HostScope.truth(language);
    } else if (value instanceof LongUnaryOperator || value instanceof IntUnaryOperator) {
      return HostScope.numeric(language, 1);
    } else if (value instanceof LongBinaryOperator || value instanceof IntBinaryOperator) {
      return HostScope.numeric(language, 2);
    } else if (value instanceof LongPredicate) {
      return Type.function(language.integerType(), HostScope.truth(language));
    }
    throw new IllegalArgumentException(language.name() + " has no type for such a value");
  }

  /** Forgets a name. Functions that use it keep its value. */
  public void undefine(String name) {
    if (scope.values().containsKey(name)) {
      Scope rest = new Scope();
      scope.synonyms().forEach(rest::defineSynonym);
      for (Map.Entry<String, Scope.Definition> entry : scope.values().entrySet()) {
        if (!entry.getKey().equals(name)) {
          rest.define(entry.getKey(), entry.getValue().type(), entry.getValue().value());
        }
      }
      scope = rest;
    }
  }
}
