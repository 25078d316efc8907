package dev.fd4.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fd4.cli.io.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs command lines in this JVM, as a user's shell would in a process. */
final class Shell {
  private Shell() {}

  /** How a command ended. */
  record Exit(int code, String out, String err) {
    /** Asserts a quiet success, and returns the standard output. */
    String ok() {
      assertEquals(new Exit(0, out, ""), this);
      return out;
    }

    /** Asserts a failure whose message holds each of {@code parts} and nothing of Java's. */
    void fails(int expectedCode, String... parts) {
      assertEquals(expectedCode, code, toString());
      for (String part : parts) {
        assertTrue(err.contains(part), toString());
      }
      assertFalse(err.contains("Exception") || err.contains("internal error"), err);
    }
  }

  static Exit fd4(String... arguments) {
    return piping("", arguments);
  }

  static Exit piping(String input, String... arguments) {
    return with(Map.of(), input, arguments);
  }

  static Exit with(Map<String, String> environment, String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    int code = Cli.execute(new Console(in, out, err, environment), arguments);
    return new Exit(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Writes a file and returns its path. */
  static String file(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the folder that an environment variable names, or skips the test. */
  static Path folderNamedBy(String variable) {
    String folder = System.getenv(variable);
    assumeTrue(folder != null && Files.isDirectory(Path.of(folder)), variable + " names no folder");
    return Path.of(folder);
  }
}
