package dev.fd4.kl.script;

import static java.util.Objects.requireNonNullElseGet;

import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.Value;
import dev.fd4.core.host.Interfaces;
import dev.fd4.core.script.Workspace;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.kl.KlEngine;
import dev.fd4.kl.lang.Builtins;
import java.io.Reader;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;

/** An engine whose global values are the bindings. It can open no file, so it needs no closing. */
class KlWorkspace implements Workspace {
  private final Language language;
  private final KlEngine engine;
  private @Nullable Reader reader;

  KlWorkspace(Language language, KlEngine engine) {
    this.language = language;
    this.engine = engine;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The same reader keeps its half-read character.
  public void connect(ScriptContext context) {
    engine.setOutput(requireNonNullElseGet(context.getWriter(), Writer::nullWriter));
    engine.setErrorOutput(requireNonNullElseGet(context.getErrorWriter(), Writer::nullWriter));
    if (context.getReader() != reader) {
      reader = context.getReader();
      engine.setInput(new Utf8Bytes(requireNonNullElseGet(reader, Reader::nullReader)));
    }
  }

  @Override
  public void bind(String name, @Nullable Object value) {
    engine.set(name, value);
  }

  @Override
  public void unbind(String name) {
    engine.unset(name);
  }

  @Override
  public Map<String, Value> variables() {
    Map<String, Value> variables = new HashMap<>();
    for (String name : engine.valueNames()) {
      variables.put(name, engine.get(name).orElseThrow());
    }
    return variables;
  }

  @Override
  public Optional<Value> function(String name) {
    Optional<Value> bound = engine.get(name).filter(Value::isFunction);
    return isOwn(name) ? engine.function(name) : bound.or(() -> engine.function(name));
  }

  @Override
  public boolean implementsMethod(String name, int parameters) {
    boolean defined =
        isOwn(name) && !Builtins.isPredefined(Symbol.of(name)) && !name.startsWith("jvm.");
    return (defined ? engine.function(name) : engine.get(name).filter(Value::isFunction))
        .filter(function -> Interfaces.suits(function, parameters, !defined))
        .isPresent();
  }

  /** Returns whether the name has a definition, which the library's functions do not count as. */
  private boolean isOwn(String name) {
    Term test =
        new Term.Prim(
            Builtins.IS_DEFINED, List.of(new Term.Const(Symbol.of(name), Span.NONE)), Span.NONE);
    return engine.eval(test).asBoolean();
  }

  @Override
  public Script compile(Source source) {
    Term term = language.compile(source);
    return workspace -> Optional.of(((KlWorkspace) workspace).engine.eval(term));
  }
}
