package dev.fd4.core.term;

import dev.fd4.core.runtime.OutOfLine;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the one symbol for a name. There are two tables. The first is small and lasts. The second
 * takes whatever a greedy program adds, and is held only by its symbols, so that it goes with them
 * without waiting for anyone to tidy it.
 */
final class SymbolTable {
  private static final int LASTING_SYMBOLS = 1 << 14;
  private static final int LASTING_LENGTH = 80;
  private static final SymbolTable LASTING = new SymbolTable();
  private static volatile WeakReference<@Nullable SymbolTable> overflow = new WeakReference<>(null);

  /** This map keeps names with equal hash codes in a tree, so they cannot slow it much. */
  private final Map<String, Entry> entries = new ConcurrentHashMap<>();

  private final ReferenceQueue<Symbol> collected = new ReferenceQueue<>();

  private static final class Entry extends WeakReference<Symbol> {
    final String name;

    Entry(Symbol symbol, ReferenceQueue<Symbol> queue) {
      super(symbol, queue);
      name = symbol.name();
    }
  }

  static Symbol intern(String name) {
    Symbol known = find(name);
    return known != null ? known : OutOfLine.get(() -> add(name));
  }

  private static @Nullable Symbol find(String name) {
    Symbol known = LASTING.get(name);
    SymbolTable more = known == null ? overflow.get() : null;
    return more == null ? known : more.get(name);
  }

  private @Nullable Symbol get(String name) {
    Entry entry = entries.get(name);
    return entry == null ? null : entry.get();
  }

  private static synchronized Symbol add(String name) {
    Symbol known = find(name);
    if (known != null) {
      return known;
    }
    SymbolTable table = overflow.get();
    if (table != null) {
      table.tidy();
    }
    LASTING.tidy();
    if (name.length() <= LASTING_LENGTH && LASTING.entries.size() < LASTING_SYMBOLS) {
      table = LASTING;
    } else if (table == null) {
      table = new SymbolTable();
      overflow = new WeakReference<>(table);
    }
    Symbol symbol = new Symbol(name, table);
    table.entries.put(name, new Entry(symbol, table.collected));
    return symbol;
  }

  /** Does a bounded part of the work, which is more than one new symbol adds to it. */
  private void tidy() {
    for (int i = 0; i < 16 && collected.poll() instanceof Entry entry; i++) {
      entries.remove(entry.name, entry);
    }
  }
}
