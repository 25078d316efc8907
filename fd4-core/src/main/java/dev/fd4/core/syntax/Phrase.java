package dev.fd4.core.syntax;

import dev.fd4.core.Span;

/** A top-level part of a program. A program is declarations, or else one expression. */
public sealed interface Phrase {
  Span span();

  /** {@code x = value}, at the top level or in a {@link Expr.Let}. */
  record Binding(Binder binder, Expr value, Span span) implements Phrase {}

  /** {@code type name = definition}. */
  record Synonym(String name, TypeExpr definition, Span span) implements Phrase {}

  /** An expression that is the whole program. */
  record Expression(Expr expr) implements Phrase {
    @Override
    public Span span() {
      return expr.span();
    }
  }
}
