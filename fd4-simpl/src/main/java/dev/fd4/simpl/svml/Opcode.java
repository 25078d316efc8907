package dev.fd4.simpl.svml;

import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instructions of SVML, each with its byte in a file. Those bytes must never change. */
enum Opcode {
  DONE(1),
  LDCI(2),
  LDCB(3),
  PLUS(4),
  MINUS(5),
  TIMES(6),
  DIV(7),
  AND(8),
  OR(9),
  NOT(10),
  NEG(11),
  LT(12),
  GT(13),
  EQ(14),
  JOF(15),
  GOTO(16),
  LD(17),
  LDF(18),
  LDFR(19),
  CALL(20),
  TAILCALL(21),
  RTN(22),

  // The rest are additions, with which the machine runs every term.

  /** Pops a value into a slot of the environment. */
  ST(23),
  /** Pushes any value. */
  LDC(24),
  /** Calls any primitive on the top values. */
  PRIM(25),
  /** Pushes a global function. */
  LDG(0),
  /** Makes the top value a global function, and leaves its name instead. */
  DEF(0),
  /** Pushes a handler on the runtime stack. */
  TRY(0),
  /** Pops that handler. */
  ENDTRY(0),

  /** Marks the target of a jump, until the code is linked. */
  LABEL(0);

  private static final List<Opcode> ALL = List.of(values());

  /** The byte, or 0 for an instruction that no file has. */
  final int code;

  Opcode(int code) {
    this.code = code;
  }

  static @Nullable Opcode withCode(int code) {
    for (Opcode opcode : ALL) {
      if (opcode.code == code && code != 0) {
        return opcode;
      }
    }
    return null;
  }

  /** Returns the instruction that calls {@code primitive}: its own, or else PRIM. */
  static Opcode calling(Primitive primitive) {
    for (Opcode opcode : ALL) {
      if (primitive.equals(opcode.operator())) {
        return opcode;
      }
    }
    return PRIM;
  }

  /** Returns the operator of simPL that this instruction computes, if it is one. */
  @Nullable Primitive operator() {
    return switch (this) {
      case PLUS -> Primitives.ADD;
      case MINUS -> Primitives.SUBTRACT;
      case TIMES -> Primitives.MULTIPLY;
      case DIV -> Primitives.DIVIDE;
      case AND -> Primitives.AND;
      case OR -> Primitives.OR;
      case NOT -> Primitives.NOT;
      case NEG -> Primitives.NEGATE;
      case LT -> Primitives.LESS;
      case GT -> Primitives.GREATER;
      case EQ -> Primitives.EQUAL;
      default -> null;
    };
  }

  /** Returns whether it pushes a value, cannot fail and does nothing else. */
  boolean loads() {
    return this == LDCI || this == LDCB || this == LDC || this == LD || this == LDF || this == LDFR;
  }

  /** Returns whether its operand is a label before linking and an address after. */
  boolean hasAddress() {
    return this == JOF || this == GOTO || this == LDF || this == LDFR || this == TRY;
  }
}
