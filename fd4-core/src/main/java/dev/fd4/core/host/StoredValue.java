package dev.fd4.core.host;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.Language;
import dev.fd4.core.Value;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Datum;
import dev.fd4.core.values.Decimal;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a value that is plain data. The name of this class and of its components are
 * part of that format.
 *
 * @param type the name of its type, or nothing
 * @param atoms the values in it that are not pairs, as the JDK's own classes; a symbol is its name
 *     in an array, and the empty list is null
 * @param pairs the head and the tail of each pair. The atoms are numbered first, and then the
 *     pairs, each after its parts. The last of all is the value
 * @param asJava whether it is read back as {@link Value#toJava} gives it
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record StoredValue(
    int version,
    String language,
    String type,
    @Nullable Object[] atoms,
    int[] pairs,
    boolean asJava)
    implements Serializable {

  static StoredValue of(GuestValue value, boolean asJava) throws NotSerializableException {
    IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
    List<@Nullable Object> atoms = new ArrayList<>();
    List<Pair> pairs = new ArrayList<>();
    Deque<Object> pending = new ArrayDeque<>(List.of(value.raw()));
    while (!pending.isEmpty()) {
      Object next = pending.element();
      if (numbers.containsKey(next)) {
        pending.pop();
      } else if (!(next instanceof Pair pair)) {
        numbers.put(next, atoms.size());
        atoms.add(stored(next));
      } else if (numbers.containsKey(pair.head) && numbers.containsKey(pair.tail)) {
        numbers.put(next, ~pairs.size());
        pairs.add(pair);
      } else {
        pending.push(numbers.containsKey(pair.head) ? pair.tail : pair.head);
      }
    }
    int[] parts =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.head, pair.tail))
            .mapToInt(part -> numbers.getOrDefault(part, 0))
            .map(n -> n >= 0 ? n : atoms.size() + ~n)
            .toArray();
    String type = value.type().map(known -> known.expanded().toString()).orElse("");
    return new StoredValue(
        Storage.VERSION, value.realm().language().name(), type, atoms.toArray(), parts, asJava);
  }

  private static @Nullable Object stored(Object atom) throws NotSerializableException {
    if (atom instanceof Nil) {
      return null;
    } else if (atom instanceof Symbol symbol) {
      return new String[] {symbol.name()};
    } else if (atom instanceof Text) {
      return atom.toString();
    } else if (atom instanceof Decimal decimal) {
      return decimal.value;
    } else if (atom instanceof Datum datum) {
      return datum.value();
    } else if (atom instanceof Boolean || Numbers.isNumber(atom)) {
      return atom;
    }
    throw Storage.refusal(
        atom instanceof AbsVector ? "a vector" : Notation.brief(atom), "it is not plain data");
  }

  private Object readResolve() throws InvalidObjectException {
    Storage.checkVersion(version);
    try {
      Object[] nodes = new Object[atoms.length + pairs.length / 2];
      for (int i = 0; i < nodes.length; i++) {
        int part = 2 * (i - atoms.length);
        nodes[i] =
            part < 0
                ? restored(atoms[i])
                : new Pair(
                    requireNonNull(nodes[pairs[part]]), requireNonNull(nodes[pairs[part + 1]]));
      }
      Language named = Language.named(language);
      Contract contract =
          named instanceof TypedLanguage typed && !type.isEmpty()
              ? Contract.of(typed, typed.parseType(type, new Scope()))
              : Contract.ANY;
      Value value = Realm.inert(named).wrap(nodes[nodes.length - 1], contract);
      return asJava ? value.toJava() : value;
    } catch (RuntimeException e) {
      throw Storage.damaged("value", e);
    }
  }

  private static Object restored(@Nullable Object atom) {
    if (atom == null) {
      return Nil.NIL;
    } else if (atom instanceof String[] name) {
      return Symbol.of(name[0]);
    } else if (atom instanceof String text) {
      return Text.of(text);
    } else if (atom instanceof BigDecimal decimal) {
      return Decimal.of(decimal);
    } else if (atom instanceof Boolean truth) {
      return Boolean.valueOf(truth.booleanValue());
    }
    return Datum.suits(atom) ? new Datum(atom) : atom;
  }
}
