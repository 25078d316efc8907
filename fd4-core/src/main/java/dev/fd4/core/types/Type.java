package dev.fd4.core.types;

/** Not written yet. */
public final class Type {}
