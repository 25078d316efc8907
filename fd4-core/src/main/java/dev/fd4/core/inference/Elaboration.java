package dev.fd4.core.inference;

import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.types.Type;
import java.util.HashMap;
import java.util.Map;

/**
 * A program's types as annotations that could be written in it, for a printer that goes through it
 * in order. A synonym is used only where it is in scope, and a type that nothing decides is given a
 * default. Not thread-safe.
 */
public final class Elaboration {
  private final Typing typing;
  private final Type undecided;
  private final Map<String, Node> synonyms = new HashMap<>();
  private Export export;

  public Elaboration(Typing typing, Type undecided) {
    this.typing = typing;
    this.undecided = undecided;
    this.export = newExport();
  }

  /** Brings a synonym into scope. */
  public void declare(Phrase.Synonym synonym) {
    if (synonyms.put(synonym.name(), typing.node(synonym)) != null) {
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
    return new Export(number -> undecided, synonym -> synonyms.get(synonym.name) == synonym);
  }
}
