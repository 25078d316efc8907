package dev.fd4.cli.repl;

import dev.fd4.cli.io.Style;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.trace.Ending;
import dev.fd4.cli.trace.Observer;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.syntax.Declaration;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.syntax.TypedLanguage;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** FD4, simPL or λ-bool in the REPL. The value of the last expression is named {@code it}. */
public final class TypedEvaluator extends Workspace {
  private static final String LAST_VALUE = "it";

  private final TypedLanguage language;
  private final Scope scope = new Scope();

  /** The same names, each standing for itself, so that a listing shows names and not values. */
  private final Scope symbolic = new Scope();

  private final List<Declaration> history = new ArrayList<>();
  private final Map<String, Term> definitions = new HashMap<>();

  public TypedEvaluator(TypedLanguage language, Grants grants, Backend backend, Appendable output) {
    super(language, grants, backend, output);
    this.language = language;
  }

  @Override
  public boolean isUnfinished(String text) {
    try {
      language.declarations(Source.of("<repl>", text), scope);
      return false;
    } catch (Fd4Exception e) {
      return e instanceof SyntaxException
          && (e.reason().contains("found the end of the input")
              || e.reason().contains("comment is never closed"));
    }
  }

  @Override
  public boolean isNamePart(char c) {
    return (Character.isLetterOrDigit(c) && c != 'λ') || c == '_' || c == '\'';
  }

  @Override
  public Collection<String> names() {
    return Stream.concat(scope.values().keySet().stream(), scope.synonyms().keySet().stream())
        .toList();
  }

  @Override
  public void evaluate(Source entry, Style style, Consumer<String> results) {
    for (Declaration declaration : language.declarations(entry, scope)) {
      String value = show(perform(declaration));
      String type = style.faint(" : " + declaration.type());
      results.accept(
          switch (declaration.kind()) {
            case SYNONYM -> declaration.toString();
            case VALUE -> declaration.name() + type + " = " + value;
            case EXPRESSION -> value + type;
          });
    }
  }

  private Object perform(Declaration declaration) {
    Object value = valueOf(declaration.term(scope));
    String name = declaration.name().isEmpty() ? LAST_VALUE : declaration.name();
    if (declaration.kind() == Declaration.Kind.SYNONYM) {
      scope.defineSynonym(name, declaration.type());
      symbolic.defineSynonym(name, declaration.type());
    } else {
      definitions.put(name, declaration.term(symbolic));
      scope.define(name, declaration.type(), value);
      symbolic.define(name, declaration.type(), Symbol.of(name));
    }
    history.add(declaration);
    return value;
  }

  @Override
  public void redefine(Evaluator earlier) {
    ((TypedEvaluator) earlier).history.forEach(this::perform);
  }

  @Override
  public List<String> browse() {
    List<String> lines = new ArrayList<>();
    scope.synonyms().forEach((name, type) -> lines.add("type " + name + " = " + type));
    scope.values().forEach((name, entry) -> lines.add(name + " : " + entry.type()));
    return lines;
  }

  @Override
  public String type(Source expression) {
    List<String> lines = new ArrayList<>();
    for (Declaration declaration : language.declarations(expression, scope)) {
      boolean nameless = declaration.kind() == Declaration.Kind.EXPRESSION;
      lines.add((nameless ? expression.text() + " : " : "") + declaration);
    }
    return String.join("\n", lines);
  }

  @Override
  public String print(Source expression) {
    return termOf(expression).toString();
  }

  @Override
  public String listing(Source expression, @Nullable String target) {
    return listingOf(termOf(expression), target);
  }

  private Term termOf(Source expression) {
    Term definition = definitions.get(expression.text());
    return definition == null ? language.compile(expression, symbolic) : definition;
  }

  @Override
  public Ending trace(Source expression, Observer observer) {
    return traceOf(language.compile(expression, scope), observer);
  }
}
