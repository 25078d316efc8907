package dev.fd4.simpl;

/** Not written yet. */
public final class Simpl {}
