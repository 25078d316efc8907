package dev.fd4.kl.shen;

import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Text;
import dev.fd4.kl.lang.Form;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sums up a kernel function together with every function that it calls, directly or not. Spacing
 * and the numbers in generated variable names do not count. It tells releases apart and is no
 * defence against a forged kernel. Thread-safe.
 */
final class Fingerprints {
  private static final long FNV_OFFSET = 0xcbf29ce484222325L;
  private static final long FNV_PRIME = 0x100000001b3L;

  /** A hash, and the names of the functions that it stands for. */
  record Fingerprint(long hash, Set<Symbol> functions) {}

  private final Function<Symbol, @Nullable Definition> definitions;
  private final Map<Symbol, Fingerprint> single = new HashMap<>();
  private final Map<Symbol, Fingerprint> whole = new HashMap<>();

  Fingerprints(Function<Symbol, @Nullable Definition> definitions) {
    this.definitions = definitions;
  }

  /** Takes fingerprints that were found earlier. */
  synchronized void learn(Map<Symbol, Fingerprint> known) {
    whole.putAll(known);
  }

  synchronized Fingerprint of(Symbol function) {
    return whole.computeIfAbsent(function, this::sum);
  }

  private Fingerprint sum(Symbol function) {
    Set<Symbol> reached = new HashSet<>(Set.of(function));
    Deque<Symbol> pending = new ArrayDeque<>(reached);
    long sum = 0;
    while (!pending.isEmpty()) {
      Definition definition = definitions.apply(pending.pop());
      if (definition != null) {
        Fingerprint own = single.computeIfAbsent(definition.name(), n -> digest(definition.form()));
        sum += own.hash;
        for (Symbol callee : own.functions) {
          if (reached.add(callee)) {
            pending.push(callee);
          }
        }
      }
    }
    return new Fingerprint(sum, reached);
  }

  /** Hashes one definition, and collects the operators in it. */
  private static Fingerprint digest(Form definition) {
    Set<Symbol> operators = new HashSet<>();
    Map<Symbol, Integer> variables = new HashMap<>();
    Deque<Object> pending = new ArrayDeque<>();
    long hash = FNV_OFFSET;
    for (Object next = definition; next != null; next = pending.poll()) {
      int code;
      if (next instanceof Form form) {
        code = form.size();
        if (form.size() > 0 && form.get(0) instanceof Symbol operator && !isGenerated(operator)) {
          operators.add(operator);
        }
        for (int i = form.size() - 1; i >= 0; i--) {
          pending.push(form.get(i));
        }
      } else if (next instanceof Symbol symbol && isGenerated(symbol)) {
        variables.putIfAbsent(symbol, variables.size());
        code = -1 - variables.getOrDefault(symbol, 0);
      } else {
        code = next.toString().hashCode() * 31 + (next instanceof Text ? 1 << 20 : 1 << 21);
      }
      hash = Long.rotateLeft((hash ^ code) * FNV_PRIME, 23);
    }
    return new Fingerprint(hash, operators);
  }

  /** Whether a name is a capital and then digits, as those that Shen's compiler makes are. */
  private static boolean isGenerated(Symbol symbol) {
    String name = symbol.name();
    boolean generated = name.length() > 1 && name.charAt(0) >= 'A' && name.charAt(0) <= 'Z';
    for (int i = 1; generated && i < name.length(); i++) {
      generated = Lexicon.isDigit(name.charAt(i));
    }
    return generated;
  }
}
