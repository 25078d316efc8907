package dev.fd4.core.syntax;

import dev.fd4.core.Span;

/** A type as it is written. */
public sealed interface TypeExpr {
  Span span();

  /** A base type, a synonym, or an unknown such as {@code ?1}. */
  record Named(String name, Span span) implements TypeExpr {}

  /** A function type. */
  record Arrow(TypeExpr parameter, TypeExpr result, Span span) implements TypeExpr {}
}
