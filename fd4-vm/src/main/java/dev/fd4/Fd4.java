package dev.fd4;

/** Not written yet. */
public final class Fd4 {}
