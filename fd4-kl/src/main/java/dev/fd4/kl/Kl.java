package dev.fd4.kl;

/** Not written yet. */
public final class Kl {}
