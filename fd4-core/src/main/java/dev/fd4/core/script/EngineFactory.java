package dev.fd4.core.script;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.TypeException;
import dev.fd4.core.runtime.Release;
import java.util.List;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.jspecify.annotations.Nullable;

/** What the JSR-223 factories of the languages share. Thread-safe, though their engines are not. */
public abstract class EngineFactory implements ScriptEngineFactory {

  private final Language language;
  private final String title;
  private final String name;
  private final List<String> extensions;

  /** Makes the factory of a language that people call {@code title}. */
  protected EngineFactory(Language language, String title) {
    this(language, title, language.name(), language.extensions());
  }

  /** Makes the factory of a language that is built on another. */
  protected EngineFactory(Language language, String title, String name, List<String> extensions) {
    this.language = language;
    this.title = title;
    this.name = name;
    this.extensions = extensions;
  }

  /** Returns a workspace in which nothing has been defined. */
  protected abstract Workspace newWorkspace(Workspace.Settings settings);

  protected final Language language() {
    return language;
  }

  /** Returns whether a text has the syntax of a program, whatever its types. */
  protected final boolean isWellFormed(String text) {
    try {
      language.check(Source.of("<statement>", text));
      return true;
    } catch (Fd4Exception e) {
      return e instanceof TypeException;
    }
  }

  @Override
  public final ScriptEngine getScriptEngine() {
    return new Engine(this);
  }

  @Override
  public final String getEngineName() {
    return "fd4 " + title + " engine";
  }

  @Override
  public final String getEngineVersion() {
    return Release.VERSION;
  }

  @Override
  public final String getLanguageName() {
    return title;
  }

  /** The languages have no versions of their own. */
  @Override
  public final String getLanguageVersion() {
    return Release.VERSION;
  }

  @Override
  public final List<String> getNames() {
    return List.of(name, title);
  }

  @Override
  public final List<String> getExtensions() {
    return extensions;
  }

  @Override
  public final List<String> getMimeTypes() {
    return List.of("text/x-" + name);
  }

  @Override
  public final @Nullable Object getParameter(String key) {
    return switch (key) {
      case ScriptEngine.ENGINE -> getEngineName();
      case ScriptEngine.ENGINE_VERSION -> getEngineVersion();
      case ScriptEngine.NAME -> name;
      case ScriptEngine.LANGUAGE -> getLanguageName();
      case ScriptEngine.LANGUAGE_VERSION -> getLanguageVersion();
      default -> null;
    };
  }

  /** The languages have no methods: the object is the first argument of a function. */
  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    StringBuilder call = new StringBuilder("(").append(requireNonNull(method));
    call.append(' ').append(requireNonNull(object));
    for (String argument : arguments) {
      call.append(' ').append(requireNonNull(argument));
    }
    return call.append(')').toString();
  }

  @Override
  public String getProgram(String... statements) {
    return String.join("\n", List.of(statements));
  }
}
