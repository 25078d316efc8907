package dev.fd4.kl.shen;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Equality;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;

/** The kernel's list functions, with its messages. */
final class Lists {
  private Lists() {}

  static Object isElement(Run run, Object sought, Object list) {
    for (; list instanceof Pair pair; list = pair.tail) {
      run.step();
      if (Equality.equal(run, sought, pair.head)) {
        return true;
      }
    }
    checkEnd(list, "attempt to find an element in a non-list\n");
    return false;
  }

  static Object assoc(Run run, Object key, Object list) {
    for (; list instanceof Pair pair; list = pair.tail) {
      run.step();
      if (pair.head instanceof Pair entry && Equality.equal(run, key, entry.head)) {
        return entry;
      }
    }
    checkEnd(list, "attempt to search a non-list with assoc\n");
    return list;
  }

  /** Gives the first entry for the key a new value, or else adds an entry at the end. */
  static Object replace(Run run, Object key, Object value, Object list) {
    String failure = "implementation error in shen.assoc->";
    Object before = Nil.NIL;
    for (; list instanceof Pair pair; list = pair.tail) {
      run.step();
      if (pair.head instanceof Pair entry && Equality.equal(run, key, entry.head)) {
        return reverseOnto(run, before, new Pair(new Pair(entry.head, value), pair.tail), failure);
      }
      before = new Pair(pair.head, before);
    }
    checkEnd(list, failure);
    return reverseOnto(run, before, new Pair(new Pair(key, value), list), failure);
  }

  static boolean isProper(Run run, Object list) {
    for (; list instanceof Pair pair; list = pair.tail) {
      run.step();
    }
    return list instanceof Nil;
  }

  static Object reverse(Run run, Object list) {
    return reverseOnto(run, list, Nil.NIL, "attempt to reverse a non-list\n");
  }

  static Object append(Run run, Object front, Object back) {
    String failure = "attempt to append a non-list";
    return reverseOnto(run, reverseOnto(run, front, Nil.NIL, failure), back, failure);
  }

  static Object length(Run run, Object list) {
    long length = 0;
    for (; list instanceof Pair pair; list = pair.tail) {
      run.step();
      length++;
    }
    if (!(list instanceof Nil)) {
      throw DataPrimitives.expected("a pair", list);
    }
    return length;
  }

  private static Object reverseOnto(Run run, Object list, Object reversed, String failure) {
    for (; list instanceof Pair pair; list = pair.tail) {
      run.step();
      reversed = new Pair(pair.head, reversed);
    }
    checkEnd(list, failure);
    return reversed;
  }

  private static void checkEnd(Object end, String failure) {
    if (!(end instanceof Nil)) {
      throw new GuestError(failure);
    }
  }
}
