package dev.fd4;

import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Program;
import dev.fd4.core.ProgramBuilder;
import dev.fd4.core.fd4.Fd4Language;
import dev.fd4.vm.AutoBackend;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * Compiles FD4 programs. Thread-safe.
 *
 * <pre>{@code
 * Fd4.compile("let answer = print \"sum \" (40 + 2)").run().value().asLong() // 42
 * }</pre>
 */
public final class Fd4 {
  private static final Fd4Language LANGUAGE = new Fd4Language();

  private Fd4() {}

  /**
   * Compiles a program's text for the default back end, with the default limits.
   *
   * @throws Fd4Exception if it is ill-formed, ill-typed or too large
   */
  public static Program compile(String source) {
    return builder().compile(source);
  }

  /**
   * Compiles a file, as {@link #compile(String)} does its text.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public static Program compile(Path file) {
    return builder().compile(file);
  }

  /** Returns a builder that chooses the back end, limits, output and host functions. */
  public static ProgramBuilder builder() {
    return Program.builder(LANGUAGE).backend(AutoBackend.DEFAULT);
  }
}
