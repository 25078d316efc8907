package dev.fd4.testkit;

/** The size of a test that is tagged {@code scaled}: full in the soak profile, and else a part. */
public final class Scale {
  private Scale() {}

  public static int of(int full, int quick) {
    return Boolean.getBoolean("fd4.soak") ? full : quick;
  }
}
