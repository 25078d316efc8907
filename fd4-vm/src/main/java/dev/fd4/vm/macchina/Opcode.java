package dev.fd4.vm.macchina;

/** The instructions of the Macchina. The first sixteen are those of a file, numbered from 1. */
enum Opcode {
  RETURN(false),
  CONST(true),
  ACCESS(true),
  FUNCTION(true),
  CALL(false),
  ADD(false),
  SUB(false),
  CJUMP(true),
  FIX(false),
  STOP(false),
  SHIFT(false),
  DROP(false),
  PRINT(true),
  PRINTN(false),
  JUMP(true),
  TAILCALL(false),

  // The rest exist in memory only, for the terms that FD4 cannot express.

  /** Pushes any value. */
  LITERAL(true),
  /** Calls a primitive on the top values. */
  PRIM(true),
  /** Pops a boolean and jumps if it is false. */
  BJUMP(true),
  /** Is FUNCTION for a function of no parameters. */
  THUNK(true),
  /** Is CALL without an argument; before a RETURN it is a tail call. */
  FORCE(false),
  /** Pushes a global function. */
  GLOBAL(true),
  /** Makes the top value a global function, and leaves its name instead. */
  DEFINE(true),
  /** Pushes a handler. */
  TRY(true),
  /** Removes the handler from under the top value. */
  ENDTRY(false);

  private static final Opcode[] ALL = values();

  /** The greatest word that is an opcode in a file. */
  static final int LAST_WORD = 16;

  private final boolean hasOperand;

  Opcode(boolean hasOperand) {
    this.hasOperand = hasOperand;
  }

  /** Returns the opcode for a word from 1 to {@link #LAST_WORD}. */
  static Opcode of(int word) {
    return ALL[word - 1];
  }

  @SuppressWarnings("EnumOrdinal") // The order is the file format, and a test holds it.
  int word() {
    return ordinal() + 1;
  }

  boolean hasOperand() {
    return hasOperand;
  }

  /** Returns whether the operand is the length of a body that follows. */
  boolean opensBody() {
    return this == FUNCTION || this == THUNK;
  }

  /** Returns whether the operand is the distance to an instruction of the same body. */
  boolean jumps() {
    return this == JUMP || this == CJUMP || this == BJUMP || this == TRY;
  }
}
