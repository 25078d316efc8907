package dev.fd4.kl.shen;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;

/** A cursor on the list of code points that Shen's reader takes. */
final class Characters {
  /** The input is one that only the kernel's own reader should judge. */
  static final class Unusual extends RuntimeException {
    Unusual() {
      super(null, null, false, false);
    }
  }

  private final Run run;
  private Object rest;

  Characters(Run run, Object list) {
    this.run = run;
    this.rest = list;
  }

  static int check(long code) {
    boolean surrogate = code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE;
    if (code < 0 || code > Character.MAX_CODE_POINT || surrogate) {
      throw new Unusual();
    }
    return (int) code;
  }

  Object rest() {
    return rest;
  }

  void reset(Object rest) {
    this.rest = rest;
  }

  /** Returns the next code point, or -1 at the end. */
  int peek() {
    if (rest instanceof Nil) {
      return -1;
    }
    return check(rest instanceof Pair pair && pair.head instanceof Long code ? code : -1);
  }

  int next() {
    int c = peek();
    if (rest instanceof Pair pair) {
      run.step();
      rest = pair.tail;
    }
    return c;
  }

  boolean accept(char expected) {
    return peek() == expected && next() == expected;
  }

  /** Reads any digits that come next. */
  String digits() {
    StringBuilder digits = new StringBuilder();
    while (Lexicon.isDigit(peek())) {
      Meter.of(run).grow(digits);
      digits.append((char) next());
    }
    return digits.toString();
  }
}
