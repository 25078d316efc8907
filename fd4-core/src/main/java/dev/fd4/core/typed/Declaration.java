package dev.fd4.core.typed;

import dev.fd4.core.Span;
import dev.fd4.core.syntax.Dialect;
import dev.fd4.core.syntax.Lowering;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.term.Term;
import dev.fd4.core.types.Type;
import dev.fd4.core.unification.TypeStructure;
import java.util.List;

/**
 * One checked part of a source, for a session to run and then add to its scope:
 *
 * <pre>{@code
 * for (Declaration d : language.declarations(source, scope)) {
 *   switch (d.kind()) {
 *     case SYNONYM -> scope.defineSynonym(d.name(), d.type());
 *     case VALUE -> scope.define(d.name(), d.type(), evaluate(d.term(scope)));
 *     case EXPRESSION -> evaluate(d.term(scope));
 *   }
 * }
 * }</pre>
 */
public final class Declaration {
  /** What a declaration declares. */
  public enum Kind {
    /** A name for a value. */
    VALUE,
    /** A name for a type. */
    SYNONYM,
    /** Nothing: the source is one expression. */
    EXPRESSION
  }

  private final Phrase phrase;
  private final Type type;
  private final Dialect dialect;

  Declaration(Phrase phrase, Type type, Dialect dialect) {
    this.phrase = phrase;
    this.type = phrase instanceof Phrase.Synonym ? type.expanded() : type;
    this.dialect = dialect;
  }

  public Kind kind() {
    if (phrase instanceof Phrase.Binding) {
      return Kind.VALUE;
    }
    return phrase instanceof Phrase.Synonym ? Kind.SYNONYM : Kind.EXPRESSION;
  }

  /** Returns the declared name, which is empty for an expression. */
  public String name() {
    if (phrase instanceof Phrase.Binding binding) {
      return binding.binder().name();
    }
    return phrase instanceof Phrase.Synonym synonym ? synonym.name() : "";
  }

  /** Returns the value's type, or the synonym's definition. */
  public Type type() {
    return type;
  }

  public Span span() {
    return phrase.span();
  }

  /**
   * Returns the closed term that computes the value; for a synonym, that of an empty program. By
   * now {@code scope} must define the source's earlier declarations too: their values enter the
   * term as constants.
   */
  public Term term(Scope scope) {
    Term program = Lowering.lower(List.of(phrase), dialect, scope);
    return kind() == Kind.VALUE ? ((Term.Let) program).bound() : program;
  }

  /** Returns the line that {@code fd4 check} prints. */
  @Override
  public String toString() {
    String type = TypeStructure.showWhole(this.type);
    return switch (kind()) {
      case VALUE -> name() + " : " + type;
      case SYNONYM -> "type " + name() + " = " + type;
      case EXPRESSION -> type;
    };
  }
}
