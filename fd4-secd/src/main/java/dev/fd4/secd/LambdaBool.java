package dev.fd4.secd;

/** Not written yet. */
public final class LambdaBool {}
