package dev.fd4.kl.runtime;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Release;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.Text;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An engine's state, but for its functions: global values and streams. Not thread-safe. */
public final class Environment {
  private static final int MAX_OPEN_FILES = 256;
  private static final Symbol HOME = Symbol.of("*home-directory*");

  private final Map<Symbol, Object> values = new HashMap<>();
  private final Set<GuestStream> openFiles = new LinkedHashSet<>();
  private final long startNanos = System.nanoTime();
  private final Output output = new Output("standard output");
  private final Output errorOutput = new Output("standard error");
  private final Input input = new Input("standard input", output);
  private FileAccess files = FileAccess.NONE;

  private Environment() {}

  /** Returns the environment that goes with the globals of {@code run}. */
  public static Environment of(Run run) {
    return run.globals().attachment(Environment.class, Environment::new);
  }

  /** Sets the global values that KLambda promises. */
  public void predefine() {
    set(Symbol.of("*stinput*"), input);
    set(Symbol.of("*stoutput*"), output);
    set(Symbol.of("*sterror*"), errorOutput);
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

  public Set<Symbol> names() {
    return values.keySet();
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

  /** Opens a file for reading, if it may be reached. */
  public Input openInput(String name) {
    try {
      Path path = locate(name);
      Input file = new Input(name, null);
      file.connect(new BufferedInputStream(files.read(path)), !Files.isRegularFile(path));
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
    return files.locate(Text.cast(values.getOrDefault(HOME, Text.EMPTY)).toString(), name);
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
