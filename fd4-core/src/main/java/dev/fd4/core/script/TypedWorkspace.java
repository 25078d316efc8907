package dev.fd4.core.script;

import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.TypeException;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.host.HostScope;
import dev.fd4.core.host.Interfaces;
import dev.fd4.core.host.SharedRealm;
import dev.fd4.core.host.TopLevel;
import dev.fd4.core.typed.Declaration;
import dev.fd4.core.typed.TypedLanguage;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;

/** The workspace of a typed language, whose top-level declarations are the bindings. */
public final class TypedWorkspace implements Workspace {
  /**
   * A label that ends in this character, which is never text, is printed without its number. That
   * is the only way for a statement of FD4 to print a text and nothing else.
   */
  public static final char LABEL_ONLY = '\uFFFF';

  private final Output output = new Output();
  private final TypedLanguage language;
  private final TopLevel topLevel;

  public TypedWorkspace(TypedLanguage language, Backend backend, Limits limits) {
    this.language = language;
    topLevel = new HostScope(language).topLevel(new SharedRealm(language, backend, limits, output));
  }

  @Override
  public void connect(ScriptContext context) {
    output.target = Objects.requireNonNullElseGet(context.getWriter(), Writer::nullWriter);
  }

  @Override
  public void bind(String name, @Nullable Object value) {
    topLevel.define(name, value);
  }

  @Override
  public void unbind(String name) {
    topLevel.undefine(name);
  }

  @Override
  public Map<String, Value> variables() {
    return topLevel.values();
  }

  @Override
  public Optional<Value> function(String name) {
    return topLevel.get(name).filter(Value::isFunction);
  }

  @Override
  public boolean implementsMethod(String name, int parameters) {
    return function(name)
        .filter(function -> Interfaces.suits(function, parameters, true))
        .isPresent();
  }

  @Override
  public Optional<Value> eval(Source source) {
    return run(topLevel.check(source));
  }

  private Optional<Value> run(List<Declaration> declarations) {
    return Optional.of(topLevel.run(declarations, output)).filter(last -> last.type().isPresent());
  }

  @Override
  public Script compile(Source source) {
    CheckedScript script = new CheckedScript(source);
    try {
      script.checkIn(topLevel);
    } catch (TypeException e) {
      // The bindings that it is run with may yet make the types right, if it uses any.
      language.checkWhateverIsDefined(source);
    }
    return script;
  }

  /** A source that is parsed and checked again only when the types of the bindings change. */
  private static final class CheckedScript implements Script {
    private final Source source;
    private TopLevel.@Nullable Signature signature;
    private List<Declaration> declarations = List.of();

    CheckedScript(Source source) {
      this.source = source;
    }

    void checkIn(TopLevel topLevel) {
      TopLevel.Signature now = topLevel.signature();
      if (!now.equals(signature)) {
        declarations = topLevel.check(source);
        signature = now;
      }
    }

    @Override
    public Optional<Value> run(Workspace workspace) {
      TypedWorkspace typed = (TypedWorkspace) workspace;
      checkIn(typed.topLevel);
      return typed.run(declarations);
    }
  }

  /** The writer of the latest context. Guests print whole lines, and each is passed on at once. */
  private static final class Output extends Writer {
    volatile Writer target = Writer.nullWriter();

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
      target.write(new String(text, offset, length).replace(LABEL_ONLY + "0\n", "\n"));
      flush();
    }

    @Override
    public void flush() throws IOException {
      target.flush();
    }

    /** The writer is the host's to close. */
    @Override
    public void close() {}
  }
}
