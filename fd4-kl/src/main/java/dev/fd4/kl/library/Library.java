package dev.fd4.kl.library;

import dev.fd4.core.runtime.Deferred;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The functions that a name means while a script has not defined it. Each is made when it is first
 * asked for, and none reaches another through a global, so no definition can change what they do.
 * Thread-safe.
 */
public final class Library implements Function<Symbol, @Nullable Object> {
  /** The stand-ins of those that are written in KLambda. All the heirs of an engine share them. */
  private final Map<Symbol, Object> written = new ConcurrentHashMap<>(4);

  /** Loaded at the first call of a function that nothing defines. */
  private static final class Primitives {
    static final Map<String, Primitive> BY_NAME =
        Stream.of(
                NumberFunctions.ALL,
                ListFunctions.ALL,
                StringFunctions.ALL,
                Dictionaries.ALL,
                Printing.ALL)
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableMap(Primitive::name, primitive -> primitive));
  }

  public static Set<String> names() {
    Set<String> names = new TreeSet<>(Primitives.BY_NAME.keySet());
    names.addAll(HigherOrder.names());
    return names;
  }

  @Override
  public @Nullable Object apply(Symbol name) {
    if (HigherOrder.names().contains(name.name())) {
      return written.computeIfAbsent(
          name,
          unused ->
              Deferred.of(
                  name, null, false, () -> HigherOrder.term(name.name(), Primitives.BY_NAME)));
    }
    return Primitives.BY_NAME.get(name.name());
  }
}
