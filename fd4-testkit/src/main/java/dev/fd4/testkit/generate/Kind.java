package dev.fd4.testkit.generate;

/** What a KLambda expression is meant to give. Now and then it is made to give something else. */
enum Kind {
  NUMBER,
  BOOLEAN,
  STRING,
  /** A list of numbers. */
  LIST,
  /** A vector of two slots. */
  VECTOR,
  /** A function from a number to a number. */
  FUNCTION,
  /** A frozen number. */
  THUNK,
  /** A caught error. */
  ERROR;

  static Kind random(Dice dice) {
    return dice.percent(55) ? NUMBER : values()[dice.between(0, values().length - 1)];
  }
}
