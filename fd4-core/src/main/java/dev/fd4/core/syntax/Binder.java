package dev.fd4.core.syntax;

import dev.fd4.core.Span;
import org.jspecify.annotations.Nullable;

/** The introduction of a variable, with its annotation if it has one. */
public record Binder(String name, @Nullable TypeExpr type, Span span) {}
