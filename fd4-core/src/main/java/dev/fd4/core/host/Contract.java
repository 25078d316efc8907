package dev.fd4.core.host;

/** What is known of a value's type, to be checked where values pass from Java to a guest. */
public interface Contract {
  /** The contract of an untyped value. */
  Contract ANY =
      new Contract() {
        @Override
        public Kind kind() {
          return Kind.ANY;
        }

        @Override
        public String toString() {
          return "any value";
        }
      };

  /** The outermost form of a type. */
  enum Kind {
    ANY,
    NATURAL,
    INTEGER,
    BOOLEAN,
    FUNCTION
  }

  Kind kind();

  /** Returns the contract of a function's first argument. */
  default Contract parameter() {
    return ANY;
  }

  /** Returns the contract of what a function gives for its first argument. */
  default Contract result() {
    return ANY;
  }

  /** Returns whether a value under this contract may be applied to an argument. */
  default boolean isApplicable() {
    return kind() == Kind.FUNCTION || kind() == Kind.ANY;
  }

  /** Returns how many arguments lead to a result that is not known to be a function. */
  default int arity() {
    int arity = 0;
    for (Contract rest = this; rest.kind() == Kind.FUNCTION; rest = rest.result()) {
      arity++;
    }
    return arity;
  }

  /** Returns the least integer that meets this contract, which must admit integers. */
  default long least() {
    return kind() == Kind.NATURAL ? 0 : Long.MIN_VALUE;
  }

  /** Returns whether some integers meet this contract. */
  default boolean admitsIntegers() {
    return kind() != Kind.BOOLEAN && kind() != Kind.FUNCTION;
  }
}
