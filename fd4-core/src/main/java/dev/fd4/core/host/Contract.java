package dev.fd4.core.host;

import dev.fd4.core.text.Clip;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.core.types.Type;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is known of a value's type, to be checked where values pass from Java to a guest. */
public final class Contract {
  /** The contract of an untyped value. */
  public static final Contract ANY = new Contract(null, null, null);

  /** The outermost form of a type. */
  enum Kind {
    ANY,
    NATURAL,
    INTEGER,
    BOOLEAN,
    FUNCTION
  }

  private final @Nullable TypedLanguage language;
  private final @Nullable Supplier<Optional<Type>> inference;

  /** Types are immutable, so threads that race to infer this one do no harm. */
  private @Nullable Type type;

  private Contract(
      @Nullable TypedLanguage language,
      @Nullable Type type,
      @Nullable Supplier<Optional<Type>> inference) {
    this.language = language;
    this.type = type;
    this.inference = inference;
  }

  /** Returns the contract of the values of a type. */
  public static Contract of(TypedLanguage language, Type type) {
    return new Contract(language, type, null);
  }

  /** Returns a contract whose type is worked out only if it is needed. */
  static Contract lazy(TypedLanguage language, Supplier<Optional<Type>> inference) {
    return new Contract(language, null, inference);
  }

  Optional<Type> type() {
    Type known = type;
    if (known == null && inference != null) {
      known = inference.get().orElse(null);
      type = known;
    }
    return Optional.ofNullable(known);
  }

  Kind kind() {
    Type known = type().orElse(null);
    if (language == null || known == null || known.expanded() instanceof Type.Unknown) {
      return Kind.ANY;
    } else if (known.isFunction()) {
      return Kind.FUNCTION;
    } else if (known.equals(language.integerType())) {
      return language.hasNegativeNumbers() ? Kind.INTEGER : Kind.NATURAL;
    }
    return Kind.BOOLEAN;
  }

  /** Returns the contract of a function's first argument. */
  Contract parameter() {
    return isFunction() ? new Contract(language, type().orElseThrow().parameter(), null) : ANY;
  }

  /** Returns the contract of what a function gives for its first argument. */
  Contract result() {
    return isFunction() ? new Contract(language, type().orElseThrow().result(), null) : ANY;
  }

  boolean isFunction() {
    return kind() == Kind.FUNCTION;
  }

  /** Returns whether a value under this contract may be applied to an argument. */
  boolean isApplicable() {
    return isFunction() || kind() == Kind.ANY;
  }

  /** Returns how many arguments lead to a result that is not known to be a function. */
  int arity() {
    int arity = 0;
    for (Contract rest = this; rest.isFunction(); rest = rest.result()) {
      arity++;
    }
    return arity;
  }

  /** Returns whether some integers meet this contract. */
  boolean admitsIntegers() {
    return kind() != Kind.BOOLEAN && !isFunction();
  }

  /** Returns the least integer that meets this contract, which must admit integers. */
  long least() {
    return kind() == Kind.NATURAL ? 0 : Long.MIN_VALUE;
  }

  @Override
  public String toString() {
    return type().map(known -> Clip.name(known.toString())).orElse("any value");
  }
}
