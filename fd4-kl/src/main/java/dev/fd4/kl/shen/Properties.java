package dev.fd4.kl.shen;

import static dev.fd4.kl.shen.Native.DECLINED;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Equality;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.runtime.Environment;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's own property tables, which stay exactly as it builds them. The community kernel
 * files a key's properties together in a dictionary; the S series files each pair of key and
 * property in a vector.
 */
record Properties(Layout layout) {
  private static final Symbol TABLE = Symbol.of("*property-vector*");
  private static final Symbol ARITY = Symbol.of("arity");
  private static final int COUNT = 2;
  private static final int DICTIONARY_HEADER = 3;
  private static final long PRODUCT_LIMIT = 10_000_000_000L;

  /** The kernel's hash of an atom: a product, and then a sum, of its printed code points. */
  static Object hash(Run run, Object key, Object size) {
    boolean atom = key instanceof Symbol || key instanceof Text || key instanceof Long;
    if (!atom || !(size instanceof Long modulus) || modulus < 1) {
      return DECLINED;
    }
    String name =
        key.equals(AbsVector.UNSET)
            ? "..."
            : key instanceof Text text ? text.toString(run) : key.toString();
    run.steps(name.length() / 16);
    long product = 1;
    for (int i = 0; i < name.length(); ) {
      int c = name.codePointAt(i);
      i += Character.charCount(c);
      product = product > PRODUCT_LIMIT ? product + c : product * Math.max(1, c);
    }
    return Math.max(1, product % modulus);
  }

  Object get(Run run, Object key, Object property, Object table) {
    Object value = find(run, key, property, table);
    if (value == null && isPlain(key) && isPlain(property)) {
      // Programs that memoise catch this error at each miss, and the kernel is slow to word it.

      Object bucket = ((AbsVector) table).get(slot(run, key, table));
      boolean known =
          layout == Layout.S_SERIES
              ? !AbsVector.UNSET.equals(bucket)
              : lookUp(run, key, bucket) != null;
      if (Lists.isProper(run, bucket) || !known) {
        throw new GuestError(
            known
                ? "attribute " + property + " not found for " + key + "\n"
                : key + " has no attributes: " + property + "\n");
      }
    }
    return value == null ? DECLINED : value;
  }

  /** Returns whether the kernel prints a value as Java does, and in few characters. */
  private static boolean isPlain(Object value) {
    return value instanceof Long
        || (value instanceof Symbol symbol
            && !symbol.equals(AbsVector.UNSET)
            && symbol.name().length() < 200);
  }

  Object arity(Run run, Object function) {
    Object table = Environment.of(run).get(TABLE);
    Object arity = table == null ? null : find(run, function, ARITY, table);
    return arity == null ? Long.valueOf(-1) : arity;
  }

  static Object dictionary(Run run, Object size) {
    if (!(size instanceof Long buckets) || buckets < 1 || buckets > Integer.MAX_VALUE) {
      return DECLINED;
    }
    AbsVector table = AbsVector.allocate(run, DICTIONARY_HEADER + buckets, Nil.NIL);
    table.set(run, 0, Symbol.of("shen.dictionary"));
    table.set(run, 1, size);
    table.set(run, COUNT, 0L);
    return table;
  }

  /** Takes a key, a property, its value and a table. */
  Object put(Run run, Object[] operands) {
    Object key = operands[0];
    Object property = operands[1];
    Object value = operands[2];
    int slot = slot(run, key, operands[3]);
    if (slot < 0) {
      return DECLINED;
    }
    AbsVector table = (AbsVector) operands[3];
    if (layout == Layout.S_SERIES) {
      Object bucket = AbsVector.UNSET.equals(table.get(slot)) ? Nil.NIL : table.get(slot);
      if (!Lists.isProper(run, bucket)) {
        return DECLINED;
      }
      table.set(run, slot, Lists.replace(run, both(key, property), value, bucket));
      return value;
    }
    Object known = lookUp(run, key, table.get(slot));
    Object properties = known == null ? Nil.NIL : known;
    if (!Lists.isProper(run, table.get(slot))
        || !Lists.isProper(run, properties)
        || !(table.get(COUNT) instanceof Long count)) {
      return DECLINED;
    }
    properties = Lists.replace(run, property, value, properties);
    table.set(run, slot, Lists.replace(run, key, properties, table.get(slot)));
    table.set(run, COUNT, known == null ? count + 1 : count);
    return value;
  }

  /** Returns null if there is no such property, and declines a table of another shape. */
  private @Nullable Object find(Run run, Object key, Object property, Object table) {
    int slot = slot(run, key, table);
    if (slot < 0) {
      return DECLINED;
    }
    Object bucket = ((AbsVector) table).get(slot);
    if (layout == Layout.S_SERIES) {
      return lookUp(run, both(key, property), bucket);
    }
    Object properties = lookUp(run, key, bucket);
    return properties == null ? null : lookUp(run, property, properties);
  }

  /** Returns the index of the key's bucket, or -1 if the key or the table is unusual. */
  private int slot(Run run, Object key, Object table) {
    boolean dictionary = layout == Layout.COMMUNITY;
    if (!(table instanceof AbsVector vector && vector.length() > 1)
        || !(hash(run, key, vector.get(dictionary ? 1 : 0)) instanceof Long hash)) {
      return -1;
    }
    long slot = dictionary ? hash + DICTIONARY_HEADER : hash;
    return slot < vector.length() ? (int) slot : -1;
  }

  private static Object both(Object key, Object property) {
    return new Pair(key, new Pair(property, Nil.NIL));
  }

  private static @Nullable Object lookUp(Run run, Object key, Object entries) {
    for (; entries instanceof Pair pair; entries = pair.tail) {
      run.step();
      if (pair.head instanceof Pair entry && Equality.equal(run, key, entry.head)) {
        return entry.tail;
      }
    }
    return null;
  }
}
