package dev.fd4.vm.macchina;

/** The {@linkplain Opcode#word words} of the opcodes, as the constants that a switch needs. */
final class Word {
  static final int RETURN = 1;

  static final int ACCESS = 3;
  static final int FUNCTION = 4;
  static final int CALL = 5;
  static final int ADD = 6;
  static final int SUB = 7;
  static final int CJUMP = 8;
  static final int STOP = 10;
  static final int SHIFT = 11;
  static final int DROP = 12;
  static final int PRINTN = 14;
  static final int JUMP = 15;
  static final int TAILCALL = 16;

  private Word() {}
}
