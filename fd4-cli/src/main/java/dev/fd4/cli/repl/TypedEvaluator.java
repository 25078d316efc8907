package dev.fd4.cli.repl;

import dev.fd4.cli.io.Style;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.trace.Ending;
import dev.fd4.cli.trace.Observer;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.TypeException;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.ReadBack;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.Declaration;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.secd.lam.LambdaBoolLanguage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * FD4, simPL or λ-bool in the REPL. The value of the last expression is named {@code it}. The two
 * languages that have no declarations get {@code let name = expression} here.
 */
public final class TypedEvaluator extends Workspace {
  private static final String LAST_VALUE = "it";
  private static final Pattern NAMING = Pattern.compile("\\s*let\\s+([^\\s=]+)\\s*=");

  /** Text to evaluate, and the name to give its value; empty if there is none. */
  private record Named(String name, Source source) {}

  private final TypedLanguage language;
  private final Scope scope = new Scope();

  /** The same names, each standing for itself, so that a listing shows names and not values. */
  private final Scope symbolic = new Scope();

  private final List<Consumer<TypedEvaluator>> history = new ArrayList<>();
  private final Map<String, Term> definitions = new HashMap<>();

  public TypedEvaluator(TypedLanguage language, Grants grants, Backend backend, Appendable output) {
    super(language, grants, backend, output);
    this.language = language;
  }

  @Override
  public boolean isUnfinished(String text) {
    SyntaxException error = syntaxError(entryOf(Source.of("<repl>", text)).source());
    return error != null && error.isUnfinished();
  }

  private @Nullable SyntaxException syntaxError(Source source) {
    try {
      language.declarations(source, scope);
      return null;
    } catch (Fd4Exception e) {
      return e instanceof SyntaxException error ? error : null;
    }
  }

  /** Splits the name off {@code let name = expression}, where the language cannot read that. */
  private Named entryOf(Source source) {
    Matcher naming = NAMING.matcher(source.text());
    if (language.name().equals("fd4") || !naming.lookingAt() || !language.isName(naming.group(1))) {
      return new Named("", source);
    }
    String blanks = naming.group().replaceAll("\\S", " "); // Positions stay as they were typed.
    Source expression = Source.of(source.name(), blanks + source.text().substring(naming.end()));
    SyntaxException error = syntaxError(expression);
    String rest = error == null ? "" : expression.text().substring(error.span().start());
    boolean ownLet = rest.startsWith("in") || rest.startsWith("{");
    return ownLet ? new Named("", source) : new Named(naming.group(1), expression);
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
  public void evaluate(Source source, Style style, Consumer<String> results) {
    Named entry = entryOf(source);
    for (Declaration declaration : language.declarations(entry.source(), scope)) {
      String name = declaration.name().isEmpty() ? entry.name() : declaration.name();
      String value = show(perform(name.isEmpty() ? LAST_VALUE : name, declaration));
      if (declaration.kind() == Declaration.Kind.SYNONYM) {
        results.accept(declaration.toString());
      } else {
        String type = style.faint(" : " + declaration.type());
        results.accept(name.isEmpty() ? value + type : name + type + " = " + value);
      }
    }
  }

  private Object perform(String name, Declaration declaration) {
    Object value = valueOf(declaration.term(scope));
    if (declaration.kind() == Declaration.Kind.SYNONYM) {
      scope.defineSynonym(name, declaration.type());
      symbolic.defineSynonym(name, declaration.type());
    } else {
      definitions.put(name, declaration.term(symbolic));
      scope.define(name, declaration.type(), value);
      symbolic.define(name, declaration.type(), Symbol.of(name));
    }
    history.add(later -> later.perform(name, declaration));
    return value;
  }

  @Override
  public void redefine(Evaluator earlier) {
    ((TypedEvaluator) earlier).history.forEach(step -> step.accept(this));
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
    if (language instanceof LambdaBoolLanguage lambdaBool && isOpen(lambdaBool, expression)) {
      return lambdaBool.infer(expression).toString();
    }
    List<String> lines = new ArrayList<>();
    for (Declaration declaration : language.declarations(expression, scope)) {
      boolean nameless = declaration.kind() == Declaration.Kind.EXPRESSION;
      lines.add((nameless ? expression.text() + " : " : "") + declaration);
    }
    return String.join("\n", lines);
  }

  @Override
  public String print(Source expression) {
    return language.print(termOf(expression));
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

  /** Returns whether a term has free variables, and uses none of the REPL's definitions. */
  private boolean isOpen(LambdaBoolLanguage lambdaBool, Source expression) {
    try {
      Set<String> free = lambdaBool.infer(expression).context().keySet();
      return !free.isEmpty() && Collections.disjoint(free, scope.values().keySet());
    } catch (TypeException e) {
      return false; // It may have a type with the definitions.
    }
  }

  @Override
  public String valueAsTerm(Source expression) {
    return language.print(ReadBack.of(valueOf(language.compile(expression, scope))));
  }
}
