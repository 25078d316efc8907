package dev.fd4.core.syntax;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.core.walk.Nesting;
import dev.fd4.core.walk.Nesting.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Turns a {@link Term} back into a surface tree: the inverse of {@link Lowering}. */
public final class Naming implements Term.Visitor<Expr> {
  private static final List<Primitive> OPERATORS =
      List.of(
          Primitives.ADD,
          Primitives.SUBTRACT,
          Primitives.MONUS,
          Primitives.MULTIPLY,
          Primitives.DIVIDE,
          Primitives.LESS,
          Primitives.GREATER,
          Primitives.EQUAL,
          Primitives.AND,
          Primitives.OR,
          Primitives.NEGATE,
          Primitives.NOT);

  private final NameSupply names;
  private final Nesting nesting;

  private Naming(NameSupply names, Nesting nesting) {
    this.names = names;
    this.nesting = nesting;
  }

  /**
   * Names the variables of a term and restores its top-level declarations. Host functions and
   * values become free names.
   *
   * @param isName which hints the language accepts as names
   * @throws IllegalArgumentException if the term has a form that only KLambda can write
   */
  public static List<Phrase> program(Term term, Predicate<String> isName) {
    return name(term, isName, isDeclarations(term));
  }

  /** Names the variables of a term as {@link #program} does, but leaves it one expression. */
  public static Expr expression(Term term, Predicate<String> isName) {
    return ((Phrase.Expression) name(term, isName, false).get(0)).expr();
  }

  private static List<Phrase> name(Term term, Predicate<String> isName, boolean declarations) {
    return Nesting.guard(
        nesting -> {
          NameSupply names = new NameSupply(isName);
          Naming naming = new Naming(names, nesting);
          naming.phrases(term, declarations);
          names.endRehearsal();
          return naming.phrases(term, declarations);
        });
  }

  private List<Phrase> phrases(Term term, boolean declarations) {
    if (!declarations) {
      return List.of(new Phrase.Expression(expr(term)));
    }
    List<Phrase> phrases = new ArrayList<>();
    for (Term rest = term; rest instanceof Term.Let let; rest = let.body()) {
      phrases.add(bind(let));
    }
    names.unbind(phrases.size());
    return phrases;
  }

  private static boolean isDeclarations(Term term) {
    if (!(term instanceof Term.Let)) {
      return term instanceof Term.Const constant && constant.value().equals(Nil.NIL);
    }
    Term last = term;
    while (last instanceof Term.Let let) {
      last = let.body();
    }
    return last instanceof Term.Var variable && variable.index() == 0;
  }

  private Expr expr(Term term) {
    nesting.enter(Form.TREE, term.span());
    Expr expr = term.accept(this);
    nesting.exit(Form.TREE);
    return expr;
  }

  private List<Expr> exprs(List<Term> terms) {
    List<Expr> exprs = new ArrayList<>();
    for (Term term : terms) {
      exprs.add(expr(term));
    }
    return exprs;
  }

  private Phrase.Binding bind(Term.Let let) {
    Expr value = expr(let.bound());
    return new Phrase.Binding(binder(let.name(), let.span()), value, let.span());
  }

  private Binder binder(String hint, Span span) {
    return new Binder(names.bind(hint), null, span);
  }

  @Override
  public Expr variable(Term.Var term) {
    return new Expr.Name(names.variable(term.index(), term.name()), term.span());
  }

  @Override
  public Expr constant(Term.Const term) {
    Object value = term.value();
    Span span = term.span();
    if (value instanceof Long || value instanceof Boolean) {
      return new Expr.Literal(value, span);
    }
    if (value instanceof Primitive primitive) {
      return new Expr.Name(names.free(primitive.name()), span);
    }
    // A value of an earlier declaration: its span is the name that it went by.
    String written = span.source().text().substring(span.start(), span.end());
    if (!names.isName(written)) {
      throw inexpressible("the constant " + term);
    }
    return new Expr.Name(names.free(written), span);
  }

  @Override
  public Expr lambda(Term.Lam term) {
    return function("", term.parameters(), term.body(), term.span());
  }

  @Override
  public Expr fix(Term.Fix term) {
    Expr function = function(names.bind(term.name()), term.parameters(), term.body(), term.span());
    names.unbind(1);
    return function;
  }

  private Expr function(String self, List<String> hints, Term body, Span span) {
    if (hints.isEmpty()) {
      throw inexpressible("a function of no parameters");
    }
    List<Binder> parameters = new ArrayList<>();
    for (String hint : hints) {
      parameters.add(binder(hint, span));
    }
    Expr named = expr(body);
    names.unbind(hints.size());
    return new Expr.Function(self, !self.isEmpty(), null, parameters, null, named, span);
  }

  @Override
  public Expr application(Term.App term) {
    return call(expr(term.function()), term.arguments(), term.span());
  }

  private Expr call(Expr function, List<Term> arguments, Span span) {
    if (arguments.isEmpty()) {
      throw inexpressible("a call with no arguments");
    }
    return new Expr.Apply(function, exprs(arguments), span);
  }

  @Override
  public Expr let(Term.Let term) {
    Phrase.Binding binding = bind(term);
    Expr body = expr(term.body());
    names.unbind(1);
    return new Expr.Let(List.of(binding), null, body, term.span());
  }

  @Override
  public Expr conditional(Term.If term) {
    return new Expr.If(
        term.test(),
        expr(term.condition()),
        expr(term.then()),
        expr(term.otherwise()),
        term.span());
  }

  @Override
  public Expr primitive(Term.Prim term) {
    Primitive primitive = term.primitive();
    Span span = term.span();
    return OPERATORS.contains(primitive) || Primitives.printLabel(primitive).isPresent()
        ? new Expr.Operation(primitive, exprs(term.operands()), span)
        : call(new Expr.Name(names.free(primitive.name()), span), term.operands(), span);
  }

  @Override
  public Expr global(Term.Global term) {
    throw inexpressible("a global function");
  }

  @Override
  public Expr attempt(Term.Try term) {
    throw inexpressible("an error handler");
  }

  @Override
  public Expr define(Term.Define term) {
    throw inexpressible("a global definition");
  }

  @Override
  public Expr sequence(Term.Seq term) {
    throw inexpressible("a sequence");
  }

  private static IllegalArgumentException inexpressible(String what) {
    return new IllegalArgumentException("the typed languages have no way to write " + what);
  }
}
