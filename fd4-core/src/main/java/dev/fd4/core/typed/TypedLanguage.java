package dev.fd4.core.typed;

import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.TypeException;
import dev.fd4.core.inference.Checker;
import dev.fd4.core.inference.Derivation;
import dev.fd4.core.inference.Typing;
import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Dialect;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Lowering;
import dev.fd4.core.syntax.Parser;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Printer;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.syntax.TypeExpr;
import dev.fd4.core.term.Term;
import dev.fd4.core.text.Clip;
import dev.fd4.core.types.Judgement;
import dev.fd4.core.types.Type;
import dev.fd4.core.walk.Nesting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A simply typed language. A subclass brings a parser; checking and lowering are shared. Methods
 * that read a source throw an {@code Fd4Exception} if it is ill-formed, ill-typed or too large.
 */
public abstract class TypedLanguage implements Language {
  private static final int MAX_JUDGEMENTS = 500;

  private final Dialect dialect;

  protected TypedLanguage(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Returns a parser at the start of {@code source}. */
  protected abstract Parser parser(Source source, Nesting nesting);

  @Override
  public final Term compile(Source source) {
    return compile(source, new Scope());
  }

  /** Compiles a program that may use what {@code scope} defines. The term is closed. */
  public final Term compile(Source source, Scope scope) {
    List<Phrase> program = parse(source);
    typing(program, scope);
    return Lowering.lower(program, dialect, scope);
  }

  /** Checks all of a source against {@code scope}, which it leaves as it is. */
  public final List<Declaration> declarations(Source source, Scope scope) {
    List<Phrase> program = parse(source);
    Typing typing = typing(program, scope);
    List<Declaration> declarations = new ArrayList<>();
    for (Phrase phrase : program) {
      declarations.add(new Declaration(phrase, typing.of(phrase), dialect));
    }
    return declarations;
  }

  /** Refuses a source that would be ill-typed whatever the names that it does not define meant. */
  public final void checkWhateverIsDefined(Source source) {
    Checker.checkLeniently(parse(source), dialect);
  }

  @Override
  public List<String> check(Source source) {
    List<String> lines = new ArrayList<>();
    long length = 0;
    for (Declaration declaration : declarations(source, new Scope())) {
      String line = declaration.toString();
      length += line.length();
      Printer.checkLength(length, declaration.span());
      lines.add(line);
    }
    return lines;
  }

  /** Reads a type, such as {@code Nat -> Nat}, in which the synonyms of {@code scope} may occur. */
  public final Type parseType(String text, Scope scope) {
    Source source = Source.of("<type>", text);
    TypeExpr type = Nesting.guard(nesting -> parser(source, nesting).wholeType());
    Phrase phrase = new Phrase.Synonym("", type, type.span());
    return Checker.check(List.of(phrase), dialect, scope).of(phrase).expanded();
  }

  /** Returns whether a program could refer to {@code text}: it is one name, and no keyword. */
  public final boolean isName(String text) {
    return Nesting.guard(nesting -> parser(Source.of("<name>", text), nesting).isName(text));
  }

  /** Returns the type of numbers, whose values are {@link Long}s. */
  public final Type integerType() {
    return Type.of(dialect.integerType());
  }

  /** Returns whether numbers may be negative. */
  public boolean hasNegativeNumbers() {
    return false;
  }

  /** Returns the type of {@link Boolean}s, if the language has one. */
  public final Optional<Type> booleanType() {
    String name = dialect.booleanType();
    return name == null ? Optional.empty() : Optional.of(Type.of(name));
  }

  /**
   * Infers the type of a source that is one expression, perhaps an open one.
   *
   * @param printer writes the expression, given the types of its binders
   */
  protected final Judgement principalJudgement(
      Source source, BiFunction<Expr, Function<Binder, Type>, String> printer) {
    return judgement(((Phrase.Expression) parse(source).get(0)).expr(), printer);
  }

  private Judgement judgement(Expr expr, BiFunction<Expr, Function<Binder, Type>, String> printer) {
    Phrase.Expression whole = new Phrase.Expression(expr);
    Typing typing = Checker.checkOpen(List.of(whole), dialect);
    // Unknowns are numbered as they are asked for, so ask in the order of Γ ⊢ M : τ.
    Map<String, Type> context = typing.context();
    String term = printer.apply(whole.expr(), typing::of);
    return new Judgement(context, term, typing.of(whole));
  }

  /** Returns the equations behind {@link #principalJudgement} and the steps that solve them. */
  protected final List<String> derivation(Source source) {
    return Derivation.lines(Checker.explain(parse(source), dialect));
  }

  /**
   * Returns algorithm W's judgement for each subterm, the innermost first, as far as they have one.
   */
  protected final List<String> judgements(
      Source source, BiFunction<Expr, Function<Binder, Type>, String> printer) {
    List<Expr> parentsFirst = new ArrayList<>();
    Deque<Expr> pending =
        new ArrayDeque<>(List.of(((Phrase.Expression) parse(source).get(0)).expr()));
    for (Expr next = pending.poll(); next != null; next = pending.poll()) {
      parentsFirst.add(next);
      parts(next).forEach(pending::push);
    }
    List<String> lines = new ArrayList<>();
    for (int i = parentsFirst.size() - 1; i >= 0 && lines.size() < MAX_JUDGEMENTS; i--) {
      Expr part = parentsFirst.get(i);
      String subject =
          "W("
              + Clip.name(
                  source
                      .text()
                      .substring(part.span().start(), part.span().end())
                      .replaceAll("\\s+", " "))
              + ")";
      try {
        lines.add(subject + " ⇝ " + judgement(part, printer));
      } catch (TypeException e) {
        lines.add(subject + " fails");
        break;
      }
    }
    return lines;
  }

  private static List<Expr> parts(Expr expr) {
    if (expr instanceof Expr.Apply call) {
      return Stream.concat(Stream.of(call.function()), call.arguments().stream()).toList();
    }
    if (expr instanceof Expr.If choice) {
      return List.of(choice.condition(), choice.then(), choice.otherwise());
    }
    if (expr instanceof Expr.Operation operation) {
      return operation.operands();
    }
    return expr instanceof Expr.Function function ? List.of(function.body()) : List.of();
  }

  protected final List<Phrase> parse(Source source) {
    return Nesting.guard(nesting -> parser(source, nesting).program());
  }

  protected final Typing typing(List<Phrase> program, Scope scope) {
    try {
      return Checker.check(program, dialect, scope);
    } catch (TypeException e) {
      throw StrayExpression.explain(program, e);
    }
  }
}
