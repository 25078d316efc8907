package dev.fd4.core;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.Realm;
import dev.fd4.core.support.CapturedOutput;
import dev.fd4.core.term.Term;
import org.jspecify.annotations.Nullable;

/** A compiled program. Immutable and thread-safe: compile once, run on many threads. */
public final class Program {
  private final Language language;
  private final Term term;
  private final Backend backend;
  private final Executable executable;
  private final Limits limits;
  private final @Nullable Appendable output;

  Program(Language language, Term term, Backend backend, Limits limits, @Nullable Appendable out) {
    this.language = language;
    this.term = term;
    this.backend = backend;
    this.executable = backend.compile(term);
    this.limits = limits;
    this.output = out;
  }

  /** Returns a builder of programs in {@code language}. */
  public static ProgramBuilder builder(Language language) {
    return new ProgramBuilder(language);
  }

  /** Returns the program as the front end gave it. */
  public Term term() {
    return term;
  }

  /**
   * Runs the program on this thread, under the limits it was built with.
   *
   * @throws EvaluationException if the program fails
   * @throws LimitExceededException if it passes a limit or the thread is interrupted
   */
  public Result run() {
    return run(limits);
  }

  /** Runs the program as {@link #run()} does, under other limits. */
  public Result run(Limits limits) {
    CapturedOutput captured = new CapturedOutput(limits.maxOutput());
    Run run = new Run(backend, new Globals(), limits, output == null ? captured : output);
    try {
      language.prepare(run);
      Object value = run.evaluate(executable);
      return new Result(Realm.of(run, language).wrap(value), captured.toString());
    } catch (Fd4Exception e) {
      e.setOutput(captured.toString());
      throw e;
    } finally {
      language.finish(run);
    }
  }
}
