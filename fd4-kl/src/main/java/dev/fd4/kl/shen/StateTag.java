package dev.fd4.kl.shen;

/** What the byte before each value or term of a {@link StateWriter} says of it. */
final class StateTag {
  static final byte NIL = 0;
  static final byte TRUE = 1;
  static final byte FALSE = 2;
  static final byte INTEGER = 3;
  static final byte DOUBLE = 4;
  static final byte TEXT = 5;
  static final byte SYMBOL = 6;

  /** A count of pairs, their heads, and the last one's tail. */
  static final byte LIST = 7;

  /** A length, and then runs of slots: each is a count and the value that they all hold. */
  static final byte VECTOR = 8;

  /** The number of a vector that came earlier. */
  static final byte SAME_VECTOR = 9;

  static final byte CLOSURE = 10;

  // The terms. Any other tag starts a constant.
  static final byte VAR = 11;

  /** A call of a global, which is the only place where KLambda has one. */
  static final byte CALL = 12;

  static final byte LAM = 13;
  static final byte APP = 14;
  static final byte LET = 15;
  static final byte IF = 16;
  static final byte PRIM = 17;
  static final byte TRY = 18;
  static final byte SEQ = 19;

  private StateTag() {}
}
