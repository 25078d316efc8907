package dev.fd4.kl.library;

import static dev.fd4.core.term.Primitive.Effect.ANY;
import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.ternary;
import static dev.fd4.core.term.Primitive.unary;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Datum;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.util.List;
import java.util.function.Function;

/**
 * The library's hash tables. One is a vector of a tag, a count and a vector of buckets, so that
 * snapshots and messages treat it as they do any vector. Keys are compared by {@code =}.
 */
final class Dictionaries {
  private static final Symbol TAG = Symbol.of("dict");
  private static final int COUNT = 1;
  private static final int BUCKETS = 2;
  private static final int HASHED_PAIRS = 8;

  static final List<Primitive> ALL =
      List.of(
          unary("dict", ANY, (run, size) -> make(run)),
          unary("dict?", ANY, (run, a) -> isDictionary(a)),
          ternary("dict->", ANY, Dictionaries::store),
          binary("<-dict", ANY, Dictionaries::load),
          ternary(
              "<-dict-or",
              ANY,
              (run, table, key, otherwise) ->
                  entry(run, table, key) instanceof Pair entry ? entry.tail : otherwise),
          binary("dict-has?", ANY, (run, table, key) -> entry(run, table, key) instanceof Pair),
          binary("dict-rm", ANY, Dictionaries::remove),
          unary("dict-count", ANY, (run, table) -> cast(table).get(COUNT)),
          unary("dict->list", ANY, (run, table) -> all(run, table, entry -> entry)),
          unary("dict-keys", ANY, (run, table) -> all(run, table, entry -> entry.head)),
          unary("dict-values", ANY, (run, table) -> all(run, table, entry -> entry.tail)));

  private Dictionaries() {}

  static Object make(Run run) {
    return new AbsVector(
        World.of(run), new Object[] {TAG, 0L, AbsVector.allocate(run, 8, Nil.NIL)});
  }

  private static boolean isDictionary(Object value) {
    return value instanceof AbsVector table
        && table.length() == 3
        && TAG.equals(table.get(0))
        && table.get(COUNT) instanceof Long
        && table.get(BUCKETS) instanceof AbsVector buckets
        && buckets.length() > 0;
  }

  private static AbsVector cast(Object value) {
    if (!isDictionary(value)) {
      throw DataPrimitives.expected("a dictionary", value);
    }
    return (AbsVector) value;
  }

  private static AbsVector buckets(Object table) {
    return (AbsVector) cast(table).get(BUCKETS);
  }

  private static int slot(Run run, AbsVector buckets, Object key) {
    int hash = 0;
    for (int i = 0; i < HASHED_PAIRS && key instanceof Pair pair; i++) {
      hash = 31 * hash + hash(run, pair.head);
      key = pair.tail;
    }
    long mixed = (31L * hash + hash(run, key)) * 0x9E3779B97F4A7C15L;
    return (int) ((mixed >>> 33) % buckets.length());
  }

  /** Values that {@code =} takes for equal hash alike, and the same in every run. */
  private static int hash(Run run, Object atom) {
    if (atom instanceof Text text) {
      run.steps(text.length() / 64);
    } else if (Numbers.isNumber(atom)) {
      return Double.hashCode(((Number) atom).doubleValue() + 0.0);
    } else if (atom instanceof Symbol symbol) {
      return symbol.name().hashCode();
    }
    return atom instanceof Text || atom instanceof Boolean || atom instanceof Datum
        ? atom.hashCode()
        : 0;
  }

  private static Object entry(Run run, Object table, Object key) {
    AbsVector buckets = buckets(table);
    return ListFunctions.assoc(run, key, buckets.get(slot(run, buckets, key)));
  }

  private static Object load(Run run, Object table, Object key) {
    if (entry(run, table, key) instanceof Pair entry) {
      return entry.tail;
    }
    throw new GuestError("the dictionary has no key " + Notation.brief(key));
  }

  private static Object store(Run run, Object table, Object key, Object value) {
    put(run, table, key, value);
    return value;
  }

  /** Returns whether the key is new. */
  static boolean put(Run run, Object table, Object key, Object value) {
    boolean isNew = !delete(run, table, key);
    if ((Long) cast(table).get(COUNT) >= buckets(table).length()) {
      AbsVector more = AbsVector.allocate(run, 2L * buckets(table).length(), Nil.NIL);
      for (Object rest = all(run, table, entry -> entry);
          rest instanceof Pair pair;
          rest = pair.tail) {
        link(run, more, (Pair) pair.head);
      }
      cast(table).set(run, BUCKETS, more);
    }
    link(run, buckets(table), new Pair(key, value));
    count(run, table, 1);
    return isNew;
  }

  private static void link(Run run, AbsVector buckets, Pair entry) {
    run.step();
    int slot = slot(run, buckets, entry.head);
    buckets.set(run, slot, new Pair(entry, buckets.get(slot)));
  }

  private static Object remove(Run run, Object table, Object key) {
    delete(run, table, key);
    return key;
  }

  @SuppressWarnings("ReferenceEquality") // It is that very entry that goes.
  private static boolean delete(Run run, Object table, Object key) {
    if (!(entry(run, table, key) instanceof Pair entry)) {
      return false;
    }
    AbsVector buckets = buckets(table);
    int slot = slot(run, buckets, key);
    buckets.set(run, slot, ListFunctions.select(run, buckets.get(slot), other -> other != entry));
    count(run, table, -1);
    return true;
  }

  private static void count(Run run, Object table, int change) {
    cast(table).set(run, COUNT, (Long) cast(table).get(COUNT) + change);
  }

  private static Object all(Run run, Object table, Function<Pair, Object> part) {
    AbsVector buckets = buckets(table);
    Object list = Nil.NIL;
    for (int i = buckets.length() - 1; i >= 0; i--) {
      run.step();
      for (Object rest = buckets.get(i);
          rest instanceof Pair pair && pair.head instanceof Pair entry;
          rest = pair.tail) {
        run.step();
        list = new Pair(part.apply(entry), list);
      }
    }
    return list;
  }
}
