package dev.fd4.core;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.host.Contract;
import dev.fd4.core.host.Launcher;
import dev.fd4.core.host.Storage;
import dev.fd4.core.runtime.CapturedOutput;
import dev.fd4.core.term.Term;
import java.io.ObjectStreamException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A compiled program. It keeps nothing of its runs. Immutable and thread-safe: compile once, run on
 * many threads.
 *
 * <p>One that was compiled from source can be serialized, as that source and its settings, and is
 * compiled once in each JVM that reads it. Its host functions must then be serializable too.
 */
public final class Program implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Term term;
  private final transient Launcher launcher;
  private final transient Contract contract;
  private final transient Limits limits;
  private final transient @Nullable Appendable output;
  private final transient @Nullable Recipe recipe;

  Program(
      @Nullable Term term,
      Launcher launcher,
      Contract contract,
      Limits limits,
      @Nullable Appendable output,
      @Nullable Recipe recipe) {
    this.term = term;
    this.launcher = launcher;
    this.contract = contract;
    this.limits = limits;
    this.output = output;
    this.recipe = recipe;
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
    try {
      return new Result(launcher.run(contract, limits, target, output), captured.toString());
    } catch (Fd4Exception e) {
      e.setOutput(captured.toString());
      throw e;
    }
  }

  private Object writeReplace() throws ObjectStreamException {
    if (recipe == null) {
      throw Storage.refusal(
          "a program", "it was made from a term or a bytecode file, and has no source");
    }
    return recipe.stored(launcher.backend(), limits, output);
  }
}
