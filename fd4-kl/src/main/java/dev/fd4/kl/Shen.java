package dev.fd4.kl;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.HostFunction;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.Realm;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Pair;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.runtime.Output;
import dev.fd4.kl.shen.Kernel;
import dev.fd4.kl.shen.Signatures;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Shen language, booted on a {@link KlEngine} from its kernel's {@code .kl} files. Like its
 * engine, it is for one thread at a time.
 *
 * <pre>{@code
 * try (Shen shen = Shen.boot(Path.of("klambda"))) {
 *   shen.eval("(define double X -> (* 2 X))");
 *   shen.engine().call("double", 21).asLong(); // 42
 * }
 * }</pre>
 */
public final class Shen implements AutoCloseable {
  private static final Symbol EXIT = Symbol.of("exit");

  private final KlEngine engine;

  private Shen(KlEngine engine) {
    this.engine = engine;
    engine.onDefine(
        (run, host) -> Kernel.of(run).introduce(run, Symbol.of(host.name()), host.arity()));
  }

  /**
   * Boots a kernel, given as for {@link #builder}, in a sandboxed engine.
   *
   * @throws IllegalArgumentException if it is missing, incomplete or too old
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

  /**
   * Returns a builder for a kernel. The path names the folder of its {@code .kl} files, a folder
   * above that, or its zip. If there is no such file, it names a folder on the class path.
   */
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
   * prints. As with Shen's {@code load}, types are checked if {@code (tc +)} held at the start. A
   * checked text with definitions in it changes no function and no global value unless all of it
   * succeeds.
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
    return read("fd4.evaluate", source, defines(source));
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
    read("fd4.interact", source, defines(source), source.text().strip());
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
   * Loads the kernel's standard library.
   *
   * @throws IllegalStateException if the kernel has neither {@code stlib.kl} nor the library's
   *     sources
   */
  public void loadStandardLibrary() {
    engine.realm().update(run -> Kernel.of(run).loadStandardLibrary(run));
  }

  /**
   * Defines a host function that typed code may call. Its result is checked where the type is a
   * base type or a list.
   *
   * @param signature as between the braces of a {@code define}, such as {@code "string --> number"}
   * @throws IllegalArgumentException if that is no signature, or the name is built in
   */
  public void define(String name, String signature, HostFunction function) {
    Object type = parse(signature);
    Primitive checked =
        Signatures.checked(EngineRealm.hostFunction(name, Signatures.arity(type), function), type);
    engine
        .realm()
        .update(
            run -> {
              run.globals().define(Symbol.of(name), checked);
              Kernel.of(run).introduce(run, Symbol.of(name), checked.arity());
            });
    declare(name, signature);
  }

  /**
   * Gives a type to a function that has none, such as {@code jvm.get}. Shen takes it on trust.
   *
   * @throws IllegalArgumentException if that is no signature, or there is no such function
   */
  public void declare(String name, String signature) {
    Object type = parse(signature);
    Signatures.requireValid(type);
    engine
        .realm()
        .update(
            run -> {
              if (!run.globals().isDefined(Symbol.of(name))) {
                throw new IllegalArgumentException("there is no function named " + name);
              }
              Run own = Kernel.unlimited(run);
              own.apply(
                  Symbol.of("declare"),
                  Symbol.of(name),
                  own.apply(Symbol.of("shen.rectify-type"), type));
            });
  }

  private Object parse(String signature) {
    try {
      return Realm.unwrap(engine.call("fd4.parse", Source.of("<signature>", signature)));
    } catch (EvaluationException e) {
      throw new IllegalArgumentException("cannot read the signature " + signature, e);
    }
  }

  /**
   * Returns the engine beneath, through which Java calls Shen's functions and sets its globals. Its
   * {@code call} throws an {@link IllegalArgumentException} for an argument that does not fit a
   * base type or a list type in the function's signature.
   */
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

  private static boolean defines(Source source) {
    return Stream.of("(def", "(datatype", "(synonyms", "(declare")
        .anyMatch(source.text()::contains);
  }

  /**
   * Thrown when a program calls {@code (exit Status)}. It ends the script, past any handler, and
   * nothing else.
   */
  public static final class Exit extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    private Exit(int status) {
      super("the program exited with status " + status);
      this.status = status;
    }

    /** Returns the status, from 0 to 255. */
    public int status() {
      return status;
    }
  }

  private static Object exit(Run run, Object status) {
    if (!(status instanceof Long code) || code < 0 || code > 255) {
      throw DataPrimitives.expected("a status from 0 to 255", status);
    }
    throw new Exit(code.intValue());
  }

  /** Chooses how Shen is booted. Reusable, but not thread-safe. */
  public static final class Builder {
    private final Path folder;
    private KlBuilder engines = Kl.builder();
    private boolean nativeOverrides = true;
    private boolean interactive;
    private boolean typeChecking;
    private boolean standardLibrary;
    private @Nullable Path cache;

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
     * Chooses whether types are checked from the start, as after {@code (tc +)}. By default they
     * are not.
     */
    public Builder typeChecking(boolean enabled) {
      this.typeChecking = enabled;
      return this;
    }

    /**
     * Chooses whether the kernel's standard library, if it has one, is loaded when some code first
     * mentions one of its names. By default it is not.
     */
    public Builder standardLibrary(boolean enabled) {
      this.standardLibrary = enabled;
      return this;
    }

    /**
     * Names a folder in which to keep the kernel's booted state, so that later processes boot
     * sooner. By default nothing is kept. The folder is made if need be, and may be emptied at any
     * time. One that cannot be written only costs time. Whoever can write to it can change what
     * Shen does. It is used only with the {@linkplain #nativeOverrides native overrides}.
     */
    public Builder cache(Path folder) {
      this.cache = requireNonNull(folder);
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
      boolean ownExit = !run.globals().isDefined(EXIT);
      if (ownExit) {
        run.globals().define(EXIT, Primitive.unary(EXIT.name(), Effect.ANY, Shen::exit));
      }
      new Kernel(folder, nativeOverrides, interactive).boot(Kernel.unlimited(run), cache);
      if (ownExit) {
        Kernel.declareLater(
            run, EXIT, Pair.list(List.of(Symbol.of("number"), Symbol.of("-->"), Symbol.of("A"))));
      }
      if (standardLibrary) {
        Kernel.of(run).deferStandardLibrary(run);
      }
      Environment.of(run).set(Symbol.of("shen.*tc*"), typeChecking);
    }
  }
}
