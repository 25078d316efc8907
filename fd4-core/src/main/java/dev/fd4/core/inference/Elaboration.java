package dev.fd4.core.inference;

import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.types.Type;
import dev.fd4.core.unification.Export;
import dev.fd4.core.unification.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * A program's types as annotations that could be written in it, for a printer that goes through it
 * in order. A synonym is used only where it is in scope, and a type that nothing decides is given a
 * default. Not thread-safe.
 */
public final class Elaboration {
  private final Typing typing;
  private final Type undecided;
  private final Map<String, Node> synonyms = new HashMap<>();
  private final Set<Node> expanded = new HashSet<>();
  private Export export;

  public Elaboration(Typing typing, Type undecided) {
    this.typing = typing;
    this.undecided = undecided;
    this.export = newExport();
  }

  /** Brings a synonym into scope. */
  public void declare(Phrase.Synonym synonym) {
    Node node = typing.node(synonym);
    // The export remembers its answers, which are stale if it has met either meaning of the name.
    if (synonyms.put(synonym.name(), node) != null || expanded.contains(node)) {
      export = newExport();
    }
  }

  public Type of(Binder binder) {
    return export.type(typing.node(binder));
  }

  public Type of(Expr.Function function) {
    return export.type(typing.node(function));
  }

  private Export newExport() {
    return new Export(number -> undecided, this::keeps);
  }

  private boolean keeps(Node synonym) {
    boolean inScope = synonyms.get(synonym.name) == synonym;
    if (!inScope) {
      expanded.add(synonym);
    }
    return inScope;
  }
}
