package dev.fd4.kl.library;

import static dev.fd4.core.term.Primitive.Effect.ANY;
import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.unary;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Equality;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** The library's functions on lists that call no other function. */
final class ListFunctions {

  static final List<Primitive> ALL =
      List.of(
          Variadic.of("list", (run, all) -> onto(run, Arrays.asList(all), Nil.NIL)),
          unary("empty?", ANY, (run, a) -> a instanceof Nil),
          unary(
              "length",
              ANY,
              (run, a) -> a instanceof Text text ? (long) text.length() : length(run, a)),
          unary("head", ANY, (run, a) -> pair(a).head),
          unary("tail", ANY, (run, a) -> pair(a).tail),
          unary("last", ANY, (run, a) -> pair(drop(run, Math.max(0, length(run, a) - 1), a)).head),
          binary("nth", ANY, ListFunctions::nth),
          unary("reverse", ANY, ListFunctions::reverse),
          binary("append", ANY, (run, a, b) -> onto(run, elements(run, a), b)),
          binary("take", ANY, ListFunctions::take),
          binary("drop", ANY, (run, n, list) -> drop(run, count(n), list)),
          binary("range", ANY, ListFunctions::range),
          binary("zip", ANY, ListFunctions::zip),
          binary("element?", ANY, ListFunctions::isElement),
          binary("assoc", ANY, ListFunctions::assoc),
          binary(
              "remove",
              ANY,
              (run, x, list) -> select(run, list, element -> !Equality.equal(run, x, element))),
          unary("remove-duplicates", ANY, ListFunctions::distinct),
          binary(
              "intersection",
              ANY,
              (run, a, b) -> select(run, a, element -> isElement(run, element, b))),
          binary(
              "difference",
              ANY,
              (run, a, b) -> select(run, a, element -> !isElement(run, element, b))),
          binary(
              "union",
              ANY,
              (run, a, b) ->
                  onto(
                      run,
                      elements(run, select(run, a, element -> !isElement(run, element, b))),
                      b)));

  private ListFunctions() {}

  private static Pair pair(Object value) {
    if (value instanceof Pair pair) {
      return pair;
    }
    throw DataPrimitives.expected("a list that is not empty", value);
  }

  private static void checkEnd(Object end, Object list) {
    if (!(end instanceof Nil)) {
      throw DataPrimitives.expected("a list", list);
    }
  }

  private static long count(Object value) {
    long count = Numbers.whole(value);
    if (count < 0) {
      throw DataPrimitives.expected("a count that is not negative", value);
    }
    return count;
  }

  static long length(Run run, Object list) {
    long length = 0;
    Object rest = list;
    for (; rest instanceof Pair pair; rest = pair.tail) {
      run.step();
      length++;
    }
    checkEnd(rest, list);
    return length;
  }

  static List<Object> elements(Run run, Object list) {
    long length = length(run, list);
    run.allocate(8 * length);
    List<Object> elements = new ArrayList<>((int) length);
    for (Object rest = list; rest instanceof Pair pair; rest = pair.tail) {
      elements.add(pair.head);
    }
    return elements;
  }

  /** Returns the list of those elements, followed by {@code rest}. */
  static Object onto(Run run, List<?> elements, Object rest) {
    for (int i = elements.size() - 1; i >= 0; i--) {
      run.step();
      rest = new Pair(elements.get(i), rest);
    }
    return rest;
  }

  private static Object reverse(Run run, Object list) {
    Object reversed = Nil.NIL;
    Object rest = list;
    for (; rest instanceof Pair pair; rest = pair.tail) {
      run.step();
      reversed = new Pair(pair.head, reversed);
    }
    checkEnd(rest, list);
    return reversed;
  }

  private static Object nth(Run run, Object place, Object list) {
    if (Numbers.whole(place) >= 1
        && drop(run, Numbers.whole(place) - 1, list) instanceof Pair pair) {
      return pair.head;
    }
    throw new GuestError(
        Notation.brief(list) + " has no element " + Notation.brief(place) + "; the first is 1");
  }

  private static Object drop(Run run, long count, Object list) {
    Object rest = list;
    for (; count > 0 && rest instanceof Pair pair; count--) {
      run.step();
      rest = pair.tail;
    }
    checkEnd(rest instanceof Pair ? Nil.NIL : rest, list);
    return rest;
  }

  private static Object take(Run run, Object count, Object list) {
    Object taken = Nil.NIL;
    Object rest = list;
    for (long left = count(count); left > 0 && rest instanceof Pair pair; left--) {
      run.step();
      taken = new Pair(pair.head, taken);
      rest = pair.tail;
    }
    checkEnd(rest instanceof Pair ? Nil.NIL : rest, list);
    return reverse(run, taken);
  }

  private static Object range(Run run, Object first, Object last) {
    Object list = Nil.NIL;
    long from = Numbers.whole(first);
    for (long n = Numbers.whole(last); n >= from; n--) {
      run.step();
      list = new Pair(n, list);
      if (n == Long.MIN_VALUE) {
        break;
      }
    }
    return list;
  }

  private static Object zip(Run run, Object firsts, Object seconds) {
    List<Object> left = elements(run, firsts);
    List<Object> right = elements(run, seconds);
    Object list = Nil.NIL;
    for (int i = Math.min(left.size(), right.size()) - 1; i >= 0; i--) {
      run.step();
      list = new Pair(new Pair(left.get(i), right.get(i)), list);
    }
    return list;
  }

  private static boolean isElement(Run run, Object sought, Object list) {
    return !(search(run, list, element -> Equality.equal(run, sought, element)) instanceof Nil);
  }

  /** Returns the first pair that has the key as its head, or the empty list. */
  static Object assoc(Run run, Object key, Object list) {
    return search(
                run,
                list,
                element -> element instanceof Pair entry && Equality.equal(run, key, entry.head))
            instanceof Pair found
        ? found.head
        : Nil.NIL;
  }

  /** Returns the list from the first element that passes the test. */
  private static Object search(Run run, Object list, Predicate<Object> test) {
    Object rest = list;
    for (; rest instanceof Pair pair; rest = pair.tail) {
      run.step();
      if (test.test(pair.head)) {
        return rest;
      }
    }
    checkEnd(rest, list);
    return rest;
  }

  static Object select(Run run, Object list, Predicate<Object> test) {
    Object kept = Nil.NIL;
    for (Object rest = search(run, list, test);
        rest instanceof Pair pair;
        rest = search(run, pair.tail, test)) {
      kept = new Pair(pair.head, kept);
    }
    return reverse(run, kept);
  }

  private static Object distinct(Run run, Object list) {
    Object seen = Dictionaries.make(run);
    return select(run, list, element -> Dictionaries.put(run, seen, element, true));
  }
}
