package dev.fd4.core.syntax;

/** Not written yet. */
public final class Token {}
