package dev.fd4.core;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.Contract;
import dev.fd4.core.host.Realm;
import dev.fd4.core.host.SharedRealm;
import dev.fd4.core.runtime.CapturedOutput;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.TypedLanguage;
import org.jspecify.annotations.Nullable;

/**
 * A compiled program. It keeps nothing of its runs. Immutable and thread-safe: compile once, run on
 * many threads.
 */
public final class Program {
  private final Language language;
  private final @Nullable Term term;
  private final Contract contract;
  private final Backend backend;
  private final Executable executable;
  private final Limits limits;
  private final @Nullable Appendable output;

  Program(
      Language language,
      @Nullable Term term,
      Executable executable,
      Contract contract,
      Backend backend,
      Limits limits,
      @Nullable Appendable output) {
    this.language = language;
    this.term = term;
    this.contract = contract;
    this.backend = backend;
    this.executable = executable;
    this.limits = limits;
    this.output = output;
  }

  /** Returns a builder of programs in {@code language}. */
  public static ProgramBuilder builder(Language language) {
    return new ProgramBuilder(requireNonNull(language));
  }

  /**
   * Returns the program as the front end gave it.
   *
   * @throws IllegalStateException if it was loaded from a bytecode file
   */
  public Term term() {
    if (term == null) {
      throw new IllegalStateException("a program that was loaded from bytecode has no term");
    }
    return term;
  }

  /**
   * Runs the program on this thread, under the limits it was built with.
   *
   * @throws EvaluationException if the program fails
   * @throws LimitExceededException if it passes a limit or the thread is interrupted
   * @throws java.io.UncheckedIOException if its output cannot be written
   */
  public Result run() {
    return execute(limits, output);
  }

  /** Runs the program as {@link #run()} does, under other limits. */
  public Result run(Limits limits) {
    return execute(limits, output);
  }

  /** Runs the program under other limits, and sends what it prints to {@code output} as it goes. */
  public Result run(Limits limits, Appendable output) {
    return execute(limits, requireNonNull(output));
  }

  private Result execute(Limits limits, @Nullable Appendable output) {
    CapturedOutput captured = new CapturedOutput(limits.maxOutput());
    Appendable target = output == null ? captured : output;
    Run run =
        language instanceof TypedLanguage
            ? new SharedRealm(language, backend, limits, output).newRun(target)
            : new Run(backend, new Globals(), limits, target);
    try {
      Object value = evaluate(run);
      return new Result(Realm.of(run, language).wrap(value, contract), captured.toString());
    } catch (Fd4Exception e) {
      e.setOutput(captured.toString());
      throw e;
    }
  }

  private Object evaluate(Run run) {
    Object value;
    try {
      language.prepare(run);
      value = run.evaluate(executable);
    } catch (RuntimeException | Error failure) {
      try {
        language.finish(run);
      } catch (RuntimeException later) {
        failure.addSuppressed(later);
      }
      throw failure;
    }
    language.finish(run);
    return value;
  }
}
