package dev.fd4.core.runtime;

/** What the library tells scripts and script hosts of itself. */
public final class Release {
  public static final String VERSION = "0.2.0";

  private Release() {}
}
