package dev.fd4.cli.repl;

import dev.fd4.cli.io.Style;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.trace.Ending;
import dev.fd4.cli.trace.Observer;
import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.kl.Kl;
import dev.fd4.kl.runtime.Environment;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** KLambda in the REPL. Its definitions are the {@code defun} and {@code set} forms entered. */
public final class KlambdaEvaluator extends Workspace {
  private static final List<String> SPECIAL_FORMS =
      List.of("defun", "lambda", "let", "freeze", "if", "cond", "and", "or", "trap-error", "do");

  private final Language language;
  private final Environment values = Environment.of(run);
  private final Set<Symbol> predefinedFunctions = new HashSet<>(run.globals().names());
  private final Set<Symbol> predefinedValues = new HashSet<>(values.names());
  private final Map<Symbol, Term.Define> functions = new LinkedHashMap<>();
  private final List<Term> definitions = new ArrayList<>();

  public KlambdaEvaluator(Language language, Grants grants, Backend backend, Appendable output) {
    super(language, grants, backend, output);
    this.language = language;
  }

  @Override
  public boolean isUnfinished(String text) {
    return !Kl.isComplete(text);
  }

  @Override
  public boolean isNamePart(char c) {
    return !Character.isWhitespace(c) && "()\"".indexOf(c) < 0;
  }

  @Override
  public Collection<String> names() {
    Stream<Symbol> defined = Stream.concat(run.globals().names().stream(), values.names().stream());
    Stream<String> library = Kl.builder().library().build().functionNames().stream();
    return Stream.of(SPECIAL_FORMS.stream(), defined.map(Symbol::toString), library)
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  @Override
  public void evaluate(Source entry, Style style, Consumer<String> results) {
    Term program = language.compile(entry);
    if (!program.span().isKnown()) {
      return; // Nothing but comments.
    }
    Object value = Nil.NIL;
    for (Term form : program instanceof Term.Seq forms ? forms.terms() : List.of(program)) {
      value = perform(form);
    }
    values.flush();
    results.accept(show(value));
  }

  private Object perform(Term form) {
    Object value = valueOf(form);
    // A defun that the prologue may have installed already stands behind a test.
    Term plain =
        form instanceof Term.If test
                && test.then() instanceof Term.Const name
                && test.otherwise() instanceof Term.Define guarded
                && guarded.name().equals(name.value())
            ? test.otherwise()
            : form;
    if (plain instanceof Term.Define define) {
      functions.put(define.name(), define);
      definitions.add(define);
    } else if (isAssignment(form)) {
      definitions.add(form);
    }
    return value;
  }

  private static boolean isAssignment(Term form) {
    return form instanceof Term.Prim call && call.primitive().name().equals("set");
  }

  @Override
  public void redefine(Evaluator earlier) {
    ((KlambdaEvaluator) earlier).definitions.forEach(this::perform);
  }

  @Override
  public List<String> browse() {
    List<String> lines = new ArrayList<>();
    for (Symbol name : run.globals().names()) {
      if (!predefinedFunctions.contains(name) || functions.containsKey(name)) {
        lines.add(name + " : " + describe(run.globals().get(name)));
      }
    }
    for (Symbol name : values.names()) {
      Object value = values.get(name);
      if (value != null && !predefinedValues.contains(name)) {
        lines.add(name + " = " + show(value));
      }
    }
    return lines.stream().sorted().toList();
  }

  private static String describe(Object function) {
    int arity = function instanceof Procedure procedure ? procedure.arity() : 0;
    return "function of " + arity + (arity == 1 ? " argument" : " arguments");
  }

  @Override
  public String type(Source expression) {
    Symbol name = Symbol.of(expression.text());
    if (!run.globals().isDefined(name)) {
      throw new UsageException("KLambda has no types; :type tells the arity of a function's name");
    }
    return name + " : " + describe(run.globals().get(name));
  }

  @Override
  public String print(Source expression) {
    Term.Define definition = functions.get(Symbol.of(expression.text()));
    if (definition == null) {
      return language.compile(expression).toString();
    }
    Span span = definition.span();
    return span.source().text().substring(span.start(), span.end());
  }

  @Override
  public String listing(Source expression, @Nullable String target) {
    Term.Define definition = functions.get(Symbol.of(expression.text()));
    return listingOf(definition == null ? language.compile(expression) : definition, target);
  }

  @Override
  public Ending trace(Source expression, Observer observer) {
    return traceOf(language.compile(expression), observer);
  }
}
