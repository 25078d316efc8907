package dev.fd4.core.host;

/** Not written yet. */
public final class Realm {}
