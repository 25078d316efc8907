package dev.fd4.kl;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.runtime.Output;
import dev.fd4.kl.shen.Kernel;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/**
 * The Shen language, booted on a {@link KlEngine} from a folder of its kernel's {@code .kl} files.
 * Like its engine, it is for one thread at a time.
 *
 * <pre>{@code
 * try (Shen shen = Shen.boot(Path.of("klambda"))) {
 *   shen.eval("(define double X -> (* 2 X))");
 *   shen.engine().call("double", 21).asLong(); // 42
 * }
 * }</pre>
 */
public final class Shen implements AutoCloseable {
  private final KlEngine engine;

  private Shen(KlEngine engine) {
    this.engine = engine;
    engine.onDefine(
        (run, host) -> Kernel.of(run).introduce(run, Symbol.of(host.name()), host.arity()));
  }

  /**
   * Boots a kernel in a sandboxed engine.
   *
   * @throws IllegalArgumentException if the folder is missing or incomplete
   */
  public static Shen boot(Path kernelFolder) {
    return builder(kernelFolder).boot();
  }

  /**
   * Returns a Shen that starts from a {@link #snapshot}, with its grants and limits. That takes
   * microseconds, and what it then does is seen by no other.
   *
   * @throws IllegalArgumentException if the script is not a snapshot of Shen
   */
  public static Shen of(KlScript image) {
    KlEngine engine = image.newEngine();
    engine.realm().update(Kernel::of);
    return new Shen(engine);
  }

  /** Freezes this Shen, with all that it has loaded, as {@link KlEngine#snapshot} does. */
  public KlScript snapshot() {
    return engine.snapshot();
  }

  /** Returns a builder for the kernel in that folder. */
  public static Builder builder(Path kernelFolder) {
    return new Builder(kernelFolder);
  }

  /**
   * Returns whether {@code text} leaves no bracket, string or comment open, which is when a REPL
   * should stop asking for more lines.
   */
  public static boolean isComplete(String text) {
    return Kl.isComplete(text.replace('[', '(').replace(']', ')'));
  }

  /**
   * Evaluates Shen text and returns the value of its last form. It prints only what the text itself
   * prints. As with Shen's {@code load}, types are checked if {@code (tc +)} held at the start.
   *
   * @throws SyntaxException if Shen's reader cannot read the text
   * @throws EvaluationException if a form is malformed or ill-typed, or fails
   * @throws LimitExceededException if it passes a limit or the thread is interrupted
   */
  public Value eval(String text) {
    return eval(Source.of("<input>", text));
  }

  /** Evaluates a source, as {@link #eval(String)} does. */
  public Value eval(Source source) {
    return read("fd4.evaluate", source);
  }

  /**
   * Evaluates a file, as {@link #eval(String)} does. It is the host that reads it.
   *
   * @throws UncheckedIOException if it cannot be read
   */
  public Value load(Path file) {
    return eval(KlEngine.read(file));
  }

  /**
   * Takes one entry of a REPL: records it in the history, evaluates it, and prints each value (with
   * its type, if types are checked) to the output. It fails as {@link #eval(String)} does.
   */
  public void interact(String entry) {
    Source source = Source.of("<input>", entry);
    read("fd4.interact", source, source.text().strip());
  }

  /** Returns the prompt for the next entry, such as {@code "(0-) "}. */
  public String prompt() {
    return engine.call("fd4.prompt", List.of()).asString();
  }

  /** Writes a value as the kernel's own printer does. */
  public String show(Value value) {
    return engine.call("shen.app", value, "", Symbol.of("shen.s")).asString();
  }

  /**
   * Loads the standard library that comes with the community kernel.
   *
   * @throws IllegalStateException if the kernel's folder has no {@code stlib.kl}
   */
  public void loadStandardLibrary() {
    engine.realm().update(run -> Kernel.of(run).loadStandardLibrary(unlimited(run)));
  }

  /** Returns the engine beneath, through which Java calls Shen's functions and sets its globals. */
  public KlEngine engine() {
    return engine;
  }

  /** Closes the engine. */
  @Override
  public void close() {
    engine.close();
  }

  /** Calls a function of the port whose first argument is the source that it reads. */
  private Value read(String function, Object... arguments) {
    try {
      return engine.call(function, arguments);
    } catch (EvaluationException e) {
      throw e.getCause() instanceof SyntaxException unreadable ? unreadable : e;
    }
  }

  /**
   * The kernel is the host's own code, so setting it up does not count against a script's limits.
   */
  private static Run unlimited(Run run) {
    return new Run(run.backend(), run.globals(), Limits.defaults(), Writer.nullWriter());
  }

  /** Chooses how Shen is booted. Reusable, but not thread-safe. */
  public static final class Builder {
    private final Path folder;
    private KlBuilder engines = Kl.builder();
    private boolean nativeOverrides = true;
    private boolean interactive;

    private Builder(Path folder) {
      this.folder = requireNonNull(folder);
    }

    /**
     * Chooses the back end, the limits and the grants. The kernel prints as it works, so where no
     * output is granted, what is printed is dropped.
     */
    public Builder engine(KlBuilder engines) {
      this.engines = requireNonNull(engines);
      return this;
    }

    /**
     * Chooses whether Java code stands in for the kernel's hot functions, as it does by default.
     */
    public Builder nativeOverrides(boolean enabled) {
      this.nativeOverrides = enabled;
      return this;
    }

    /**
     * Chooses whether {@code y-or-n?} may wait for a person. By default it fails unless an answer
     * is already waiting on the input.
     */
    public Builder interactive(boolean interactive) {
      this.interactive = interactive;
      return this;
    }

    /**
     * Boots the kernel in a new engine.
     *
     * @throws IllegalArgumentException if the folder is missing or incomplete, or a host function
     *     has the name of one of the kernel's
     * @throws UncheckedIOException if a file of it cannot be read
     * @throws dev.fd4.core.Fd4Exception if one is malformed or fails
     */
    public Shen boot() {
      KlEngine engine = engines.build();
      try {
        engine.realm().update(this::bootKernel);
        return new Shen(engine);
      } catch (RuntimeException e) {
        engine.close();
        throw e;
      }
    }

    private void bootKernel(Run run) {
      Output output = Environment.of(run).output();
      if (!output.isConnected()) {
        output.connect(Writer.nullWriter());
      }
      new Kernel(folder, nativeOverrides, interactive).boot(unlimited(run));
    }
  }
}
