package dev.fd4.core.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a typed language differs from the others once it is parsed.
 *
 * @param integerType the name of its type of numbers
 * @param booleanType the name of its type of truth values, if it has one
 * @param constants the words for true and false, if it has them
 * @param curried whether a function of several parameters is a chain of functions of one
 */
public record Dialect(
    String integerType, @Nullable String booleanType, List<String> constants, boolean curried) {}
