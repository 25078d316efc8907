package dev.fd4.core.host;

import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Source;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.Declaration;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.core.types.Type;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The typed values and functions that a host gives its programs. Not thread-safe. */
public final class HostScope {
  private final TypedLanguage language;
  private Scope scope = new Scope();

  public HostScope(TypedLanguage language) {
    this.language = language;
  }

  /**
   * Reads a type.
   *
   * @throws IllegalArgumentException if the text is not one
   */
  public Type parseType(String text) {
    try {
      return language.parseType(text, scope);
    } catch (Fd4Exception e) {
      throw new IllegalArgumentException("'" + text + "' is not a type: " + e.reason(), e);
    }
  }

  /** Returns the type of a function of so many numbers, or of a number if that is none. */
  public Type numeric(int arity) {
    return numeric(language, arity);
  }

  static Type numeric(TypedLanguage language, int arity) {
    Type type = language.integerType();
    for (int i = 0; i < arity; i++) {
      type = Type.function(language.integerType(), type);
    }
    return type;
  }

  /**
   * Returns the type of truth values.
   *
   * @throws IllegalArgumentException if the language has none
   */
  public Type truth() {
    return truth(language);
  }

  static Type truth(TypedLanguage language) {
    return language
        .booleanType()
        .orElseThrow(() -> new IllegalArgumentException(language.name() + " has no booleans"));
  }

  /**
   * Defines a name for the programs compiled from now on.
   *
   * @throws IllegalArgumentException if it is not a name, or the value does not have the type
   */
  public void define(String name, Type type, Object value) {
    Object raw = convert(Realm.inert(language), language, name, type, value);
    // Programs hold on to the scope that they were compiled in.
    scope = scope.copy();
    scope.define(name, type, raw);
  }

  static Object convert(Realm realm, TypedLanguage language, String name, Type type, Object value) {
    if (!language.isName(name)) {
      throw new IllegalArgumentException("'" + name + "' is not a name in " + language.name());
    }
    return ToGuest.convert(realm, name, value, Contract.of(language, type));
  }

  /** Compiles a program that may use the names. */
  public Term compile(Source source) {
    return language.compile(source, scope);
  }

  /** Returns the contract of the value of a program that {@link #compile} has accepted. */
  public Contract contract(Source source) {
    return Contract.lazy(language, new LastType(language, source, scope));
  }

  /** Returns a top level that starts with the names. */
  public TopLevel topLevel(SharedRealm realm) {
    return new TopLevel(language, realm, scope.copy());
  }

  /** The type of the last declaration of a value, or of the expression that is the whole source. */
  record LastType(TypedLanguage language, Source source, Scope scope)
      implements Supplier<Optional<Type>> {
    @Override
    public Optional<Type> get() {
      List<Declaration> declarations = language.declarations(source, scope);
      for (int i = declarations.size() - 1; i >= 0; i--) {
        if (declarations.get(i).kind() != Declaration.Kind.SYNONYM) {
          return Optional.of(declarations.get(i).type());
        }
      }
      return Optional.empty();
    }
  }
}
