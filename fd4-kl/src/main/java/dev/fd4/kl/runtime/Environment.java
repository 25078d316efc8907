package dev.fd4.kl.runtime;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Heritable;
import dev.fd4.core.runtime.LayeredMap;
import dev.fd4.core.runtime.Release;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Text;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An engine's state, but for its functions: global values and streams. Not thread-safe. */
public final class Environment implements Heritable {
  private static final int MAX_OPEN_FILES = 256;
  private static final int MAX_PATH = 4096;
  private static final Symbol HOME = Symbol.of("*home-directory*");

  private final LayeredMap<Symbol, Object> values;
  private final Set<GuestStream> openFiles = new LinkedHashSet<>();
  private final long startNanos;
  private final Output output = new Output(StandardStream.OUTPUT.title);
  private final Output errorOutput = new Output(StandardStream.ERROR.title);
  private final Input input = new Input(StandardStream.INPUT.title, output);
  private FileAccess files = FileAccess.NONE;

  /** Where the functions that {@code eval-kl} defines now are said to come from. */
  public Span site = Span.NONE;

  /** What marks the files that were opened here. They must not keep the whole environment alive. */
  private final Object mark = new Object();

  private Environment() {
    values = new LayeredMap<>(Map.of());
    startNanos = System.nanoTime();
  }

  /** Copies all but the open files. */
  private Environment(Environment original) {
    values = new LayeredMap<>(original.values.freeze());
    startNanos = original.startNanos;
    files = original.files;
    input.connectLike(original.input);
    output.connectLike(original.output);
    errorOutput.connectLike(original.errorOutput);
  }

  @Override
  public Supplier<Environment> freeze() {
    Environment frozen = new Environment(this);
    return () -> new Environment(frozen);
  }

  /** Returns the environment of a run, unless nothing has needed it yet. */
  public static @Nullable Environment ifUsed(Run run) {
    return World.of(run).used(Environment.class);
  }

  /** Returns the stream that a guest's value stands for here, or the value if it is no stream. */
  static Object stream(Run run, Object value) {
    if (value instanceof StandardStream standard) {
      Environment here = of(run);
      return switch (standard) {
        case INPUT -> here.input;
        case OUTPUT -> here.output;
        case ERROR -> here.errorOutput;
      };
    }
    if (value instanceof GuestStream file
        && !file.isClosed()
        && !of(run).mark.equals(file.opener)) {
      throw new GuestError(file + " was opened by another engine, or before the snapshot");
    }
    return value;
  }

  /** Returns the environment that goes with the globals of {@code run}. */
  public static Environment of(Run run) {
    return run.globals().attachment(Environment.class, Environment::new);
  }

  /** Sets the global values that KLambda promises. */
  public void predefine() {
    set(Symbol.of("*stinput*"), StandardStream.INPUT);
    set(Symbol.of("*stoutput*"), StandardStream.OUTPUT);
    set(Symbol.of("*sterror*"), StandardStream.ERROR);
    set(HOME, Text.EMPTY);
    set(Symbol.of("*language*"), Text.of("Java"));
    set(Symbol.of("*implementation*"), Text.of("fd4"));
    set(Symbol.of("*release*"), Text.of(System.getProperty("java.specification.version")));
    set(Symbol.of("*port*"), Text.of(Release.VERSION));
    set(Symbol.of("*porters*"), Text.of("the fd4 project"));
    set(Symbol.of("*os*"), Text.of(System.getProperty("os.name")));
  }

  public @Nullable Object get(Symbol name) {
    return values.get(name);
  }

  public void set(Symbol name, Object value) {
    values.put(name, value);
  }

  public void unset(Symbol name) {
    values.remove(name);
  }

  /** Returns what puts the global values back as they are now, but for those named. */
  public Runnable checkpoint(Set<Symbol> kept) {
    Map<Symbol, @Nullable Object> marked = values.mark();
    return () ->
        values
            .since(marked)
            .forEach(
                (name, old) -> {
                  if (kept.contains(name)) {
                    return;
                  }
                  if (old == null) {
                    unset(name);
                  } else {
                    set(name, old);
                  }
                });
  }

  public Set<Symbol> names() {
    return values.keys();
  }

  public Input input() {
    return input;
  }

  public Output output() {
    return output;
  }

  public Output errorOutput() {
    return errorOutput;
  }

  public void grant(FileAccess files) {
    this.files = files;
  }

  double elapsedSeconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** Returns a guest's name for a file, having charged for opening one. */
  public static String path(Run run, Object name) {
    run.allocate(64 << 10);
    run.checkLimits();
    return boundedPath(name);
  }

  private static String boundedPath(Object name) {
    if (Text.cast(name).length() > MAX_PATH) {
      throw DataPrimitives.expected("a path of at most " + MAX_PATH + " characters", name);
    }
    return name.toString();
  }

  /** Opens a file for reading, if it may be reached. */
  public Input openInput(String name) {
    try {
      Path path = locate(name);
      Input file = new Input(name, null);
      file.connect(new BufferedInputStream(files.read(path)), !Files.isRegularFile(path));
      file.opener = mark;
      openFiles.add(file);
      return file;
    } catch (IOException e) {
      throw GuestStream.failure("open", name, e);
    }
  }

  Output openOutput(String name) {
    try {
      Output file = new Output(name);
      file.connectBytes(new BufferedOutputStream(files.write(locate(name))));
      file.opener = mark;
      openFiles.add(file);
      return file;
    } catch (IOException e) {
      throw GuestStream.failure("open", name, e);
    }
  }

  private Path locate(String name) throws IOException {
    if (openFiles.size() >= MAX_OPEN_FILES) {
      throw new IOException(MAX_OPEN_FILES + " files are open already");
    }
    return files.locate(
        boundedPath(Objects.requireNonNullElse(values.get(HOME), Text.EMPTY)), name);
  }

  /** Closes a file. The standard streams are the host's, so they are only flushed. */
  public void close(GuestStream stream) {
    if (openFiles.remove(stream)) {
      stream.close();
    } else {
      stream.flush();
    }
  }

  /** Passes on everything that was written. */
  public void flush() {
    if (!openFiles.isEmpty() || output.isDirty() || errorOutput.isDirty()) {
      finish(false);
    }
  }

  /** Flushes the standard streams and closes every file. */
  public void close(Run run) {
    try {
      output.endText(run);
      errorOutput.endText(run);
    } catch (GuestError e) {
      throw report(e);
    } finally {
      finish(true);
    }
  }

  /** Goes on past a stream that fails, so that the others lose nothing, and then reports it. */
  private void finish(boolean closing) {
    List<GuestStream> streams = new ArrayList<>(openFiles);
    streams.add(output);
    streams.add(errorOutput);
    GuestError failure = null;
    for (GuestStream stream : streams) {
      try {
        if (closing) {
          close(stream);
        } else {
          stream.flush();
        }
      } catch (GuestError e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw report(failure);
    }
  }

  private static EvaluationException report(GuestError failure) {
    return new EvaluationException(failure.reason(), Span.NONE, List.of(), failure.getCause());
  }
}
