package dev.fd4.testkit.generate;

import static dev.fd4.testkit.tree.Type.Base.BOOL;
import static dev.fd4.testkit.tree.Type.Base.INT;

import dev.fd4.testkit.tree.Type;
import java.util.List;

/** What sets each typed language apart, as far as its typing rules go. */
public enum Dialect {
  FD4,
  SIMPL,
  LAMBDA_BOOL;

  /** A primitive whose operands all have one type. */
  record Operator(String name, int arity, Type operand, Type result) {}

  private static final Operator PLUS = new Operator("+", 2, INT, INT);
  private static final Operator MINUS = new Operator("-", 2, INT, INT);
  private static final Operator TIMES = new Operator("*", 2, INT, INT);

  /** Returns the primitives that give a value of that type. */
  List<Operator> operators(Type result) {
    List<Operator> all =
        switch (this) {
          case FD4 -> List.of(PLUS, MINUS, new Operator("print \"\"", 1, INT, INT));
          case LAMBDA_BOOL -> List.of(PLUS, TIMES);
          case SIMPL ->
              List.of(
                  PLUS,
                  MINUS,
                  TIMES,
                  new Operator("/", 2, INT, INT),
                  new Operator("~", 1, INT, INT),
                  new Operator("<", 2, INT, BOOL),
                  new Operator(">", 2, INT, BOOL),
                  new Operator("=", 2, INT, BOOL),
                  new Operator("&", 2, BOOL, BOOL),
                  new Operator("|", 2, BOOL, BOOL),
                  new Operator("\\", 1, BOOL, BOOL));
        };
    return all.stream().filter(operator -> operator.result.equals(result)).toList();
  }

  List<Type> baseTypes() {
    return this == FD4 ? List.of(INT) : List.of(INT, BOOL);
  }

  Type condition() {
    return this == FD4 ? INT : BOOL;
  }

  boolean recurses() {
    return this != LAMBDA_BOOL;
  }
}
