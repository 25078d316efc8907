package dev.fd4.kl;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The folders, none of them part of the project, that the tests of Shen need. */
public final class ShenFolders {
  private ShenFolders() {}

  /** Returns the folder of kernel files, or skips the test. */
  public static Path kernel() {
    return named("SHEN_KERNEL");
  }

  /** Returns the folder of the official test suite, or skips the test. */
  public static Path suite() {
    return named("SHEN_TESTS");
  }

  private static Path named(String variable) {
    String value = System.getenv(variable);
    assumeTrue(
        value != null && !value.isEmpty() && Files.isDirectory(Path.of(value)),
        variable + " does not name a folder");
    return Path.of(value);
  }
}
