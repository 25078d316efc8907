package dev.fd4.simpl.lang;

import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import java.util.List;

/**
 * A binary operator of simPL, written as its primitive's name. All associate to the left.
 *
 * @param precedence higher for those that bind more tightly; application, the loosest, has 0
 */
record Operator(Primitive primitive, int precedence) {
  static final int LOOSEST = 1;
  static final int PREFIX = 7;

  static final List<Operator> ALL =
      List.of(
          new Operator(Primitives.OR, LOOSEST),
          new Operator(Primitives.AND, 2),
          new Operator(Primitives.EQUAL, 3),
          new Operator(Primitives.LESS, 4),
          new Operator(Primitives.GREATER, 4),
          new Operator(Primitives.ADD, 5),
          new Operator(Primitives.SUBTRACT, 5),
          new Operator(Primitives.MULTIPLY, 6),
          new Operator(Primitives.DIVIDE, 6));
}
