package dev.fd4.secd;

import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Program;
import dev.fd4.core.ProgramBuilder;
import dev.fd4.core.Source;
import dev.fd4.core.types.Judgement;
import dev.fd4.secd.lam.LambdaBoolLanguage;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Compiles λ-bool terms and infers their types. Thread-safe.
 *
 * <pre>{@code
 * LambdaBool.compile("(λx. λy. x) True False").run().value() // True
 * LambdaBool.infer("x True") // x : Bool -> ?1 ⊢ x True : ?1
 * }</pre>
 */
public final class LambdaBool {
  private static final LambdaBoolLanguage LANGUAGE = new LambdaBoolLanguage();

  private LambdaBool() {}

  /**
   * Compiles a closed term for the default back end, with the default limits.
   *
   * @throws Fd4Exception if it is ill-formed, ill-typed, open or too large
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

  /** Returns a builder that chooses the back end, limits and host functions. */
  public static ProgramBuilder builder() {
    return Program.builder(LANGUAGE);
  }

  /**
   * Returns the principal judgement of a term, which may be open.
   *
   * @throws Fd4Exception if it is ill-formed, has no type or is too large
   */
  public static Judgement infer(String source) {
    return infer(Source.of("<input>", source));
  }

  /** Returns the principal judgement of a named source, as {@link #infer(String)} does. */
  public static Judgement infer(Source source) {
    return LANGUAGE.infer(source);
  }

  /**
   * Returns lines that show each equation of a term's inference and each step of its solution. If
   * the term has no type, they end at the step that fails, and {@link #infer} gives the error.
   *
   * @throws Fd4Exception if the term is ill-formed or too large
   */
  public static List<String> explain(Source source) {
    return LANGUAGE.explain(source);
  }
}
