package dev.fd4.core;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.term.Term;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Chooses how programs are compiled and run. Reusable, but not thread-safe. */
public final class ProgramBuilder {
  private final Language language;
  private @Nullable Backend backend;
  private Limits limits = Limits.defaults();
  private @Nullable Appendable output;

  ProgramBuilder(Language language) {
    this.language = language;
  }

  /**
   * Chooses the back end by name. The default is {@link Backend#standard}.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public ProgramBuilder backend(String name) {
    return backend(Backend.named(name));
  }

  /** Chooses the back end. */
  public ProgramBuilder backend(Backend backend) {
    this.backend = backend;
    return this;
  }

  /** Sets the limits of each run. */
  public ProgramBuilder limits(Limits limits) {
    this.limits = limits;
    return this;
  }

  /** Sends what programs print to {@code output} rather than to {@link Result#output}. */
  public ProgramBuilder output(Appendable output) {
    this.output = output;
    return this;
  }

  /**
   * Compiles a program's text.
   *
   * @throws Fd4Exception if it is ill-formed, ill-typed or too large
   */
  public Program compile(String text) {
    return compile(Source.of("<input>", text));
  }

  /**
   * Compiles a file.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public Program compile(Path file) {
    try {
      return compile(Source.read(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles a named source. */
  public Program compile(Source source) {
    return compile(language.compile(source));
  }

  /** Compiles a closed term. */
  public Program compile(Term term) {
    return new Program(
        language, term, backend == null ? Backend.standard() : backend, limits, output);
  }
}
