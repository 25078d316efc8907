package dev.fd4.secd.machine;

import dev.fd4.core.term.Primitives;
import org.jspecify.annotations.Nullable;

/**
 * The instructions whose rules fire in the inner loop, as the constants that a fast switch needs.
 */
final class Common {
  static final int NONE = 0;

  /** LDB, LDI, LDC and LD. */
  static final int LOAD = 1;

  static final int MKCLO = 2;
  static final int ADD = 3;
  static final int MONUS = 4;
  static final int IS_ZERO = 5;
  static final int TEST = 6;

  /** With one argument. */
  static final int AP = 7;

  static final int RET = 8;

  private Common() {}

  static int of(Code.Op op, int number, @Nullable Object operand) {
    return switch (op) {
      case LDB, LDI, LDC, LD -> LOAD;
      case MKCLO, MKREC -> MKCLO;
      case ADD, PRIM ->
          Primitives.ADD.equals(operand)
              ? ADD
              : Primitives.MONUS.equals(operand)
                  ? MONUS
                  : SecdCompiler.IS_ZERO.equals(operand) ? IS_ZERO : NONE;
      case TEST -> TEST;
      case AP -> number == 1 ? AP : NONE;
      case RET -> RET;
      default -> NONE;
    };
  }
}
