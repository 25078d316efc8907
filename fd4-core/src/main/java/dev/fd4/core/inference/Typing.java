package dev.fd4.core.inference;

import dev.fd4.core.Span;
import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.types.Type;
import dev.fd4.core.unification.Export;
import dev.fd4.core.unification.Node;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The types that the {@link Checker} found for a program's phrases, binders and functions. Unknowns
 * are numbered in the order in which they are first asked for. Not thread-safe.
 */
public final class Typing {
  /** The type of one piece of syntax. */
  record Entry(Object syntax, Node type, Span span) {}

  private final List<Entry> entries;
  private final Map<String, Node> outer;
  private final IdentityHashMap<Object, Node> index = new IdentityHashMap<>();
  private final Export export = Export.renumbering();

  Typing(List<Entry> entries, Map<String, Node> outer) {
    this.entries = entries;
    this.outer = outer;
  }

  /** Returns the type of a binding or an expression, or the synonym that a phrase declares. */
  public Type of(Phrase phrase) {
    return export.type(node(phrase));
  }

  public Type of(Binder binder) {
    return export.type(node(binder));
  }

  /** Returns the types of the names that the program uses but does not bind, in order of use. */
  public Map<String, Type> context() {
    Map<String, Type> context = new LinkedHashMap<>();
    outer.forEach((name, node) -> context.put(name, export.type(node)));
    return context;
  }

  Node node(Object syntax) {
    if (index.isEmpty()) {
      for (Entry entry : entries) {
        index.put(entry.syntax(), entry.type());
      }
    }
    return Objects.requireNonNull(index.get(syntax));
  }
}
