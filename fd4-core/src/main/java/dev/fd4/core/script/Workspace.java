package dev.fd4.core.script;

import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;

/**
 * What scripts have defined under one set of bindings: the part of an engine that is a language's.
 */
public interface Workspace {
  /** What the host has chosen through attributes. */
  record Settings(Backend backend, Limits limits, boolean readsData, @Nullable Object kernel) {
    /** A back end that a context class loader supplies is a new object each time it is found. */
    boolean isSameAs(Settings other) {
      return backend.name().equals(other.backend.name())
          && limits.equals(other.limits)
          && readsData == other.readsData
          && Objects.equals(kernel, other.kernel);
    }
  }

  /** Takes the streams of {@code context} for what runs from now on. */
  void connect(ScriptContext context);

  /**
   * Gives scripts a variable.
   *
   * @throws IllegalArgumentException if the language has no such value
   */
  void bind(String name, @Nullable Object value);

  /** Takes a variable away, if it is there. */
  void unbind(String name);

  /** Returns a copy of the variables. */
  Map<String, Value> variables();

  /** Returns the function that a script would call by that name. */
  Optional<Value> function(String name);

  /**
   * Returns whether a script or the host has defined that name as a function of so many parameters.
   */
  boolean implementsMethod(String name, int parameters);

  /** Calls the function that a script would call by that name, if there is one. */
  default Optional<Value> invoke(String name, @Nullable Object[] arguments) {
    return function(name).map(found -> found.call(arguments));
  }

  /** Checks what can be known of a source before the bindings are, and prepares it for any. */
  Script compile(Source source);

  /** Runs a source once, and returns its value if it has one. */
  default Optional<Value> eval(Source source) {
    return compile(source).run(this);
  }

  /** A source that is ready to run in any workspace of the same language. */
  interface Script {
    Optional<Value> run(Workspace workspace);
  }
}
