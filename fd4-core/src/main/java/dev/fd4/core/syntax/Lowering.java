package dev.fd4.core.syntax;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.core.walk.Nesting;
import dev.fd4.core.walk.Nesting.Form;
import java.util.ArrayList;
import java.util.List;

/** Turns a checked program into a {@link Term}: names become indices, and sugar goes. */
public final class Lowering implements Expr.Visitor<Term> {
  private final Dialect dialect;
  private final Scope scope;
  private final Nesting nesting;

  /** For each variable, the number of binders outside its own. */
  private final Bindings<Integer> levels = new Bindings<>();

  private Lowering(Dialect dialect, Scope scope, Nesting nesting) {
    this.dialect = dialect;
    this.scope = scope;
    this.nesting = nesting;
  }

  public static Term lower(List<Phrase> program, Dialect dialect, Scope scope) {
    return Nesting.guard(nesting -> new Lowering(dialect, scope, nesting).program(program));
  }

  /** Declarations become nested lets, whose innermost body is the last one's variable. */
  private Term program(List<Phrase> program) {
    List<Phrase.Binding> bindings = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    for (Phrase phrase : program) {
      if (phrase instanceof Phrase.Expression expression) {
        return lower(expression.expr());
      }
      if (phrase instanceof Phrase.Binding binding) {
        bindings.add(binding);
        values.add(value(binding));
        bind(binding.binder().name());
      }
    }
    if (bindings.isEmpty()) {
      return new Term.Const(Nil.NIL, Span.NONE);
    }
    Binder last = bindings.get(bindings.size() - 1).binder();
    Term term = new Term.Var(0, last.name(), last.span());
    for (int i = bindings.size() - 1; i >= 0; i--) {
      Phrase.Binding binding = bindings.get(i);
      term = new Term.Let(binding.binder().name(), values.get(i), term, binding.span());
    }
    return term;
  }

  private Term lower(Expr expr) {
    nesting.enter(Form.TREE, expr.span());
    Term term = expr.accept(this);
    nesting.exit(Form.TREE);
    return term;
  }

  private List<Term> lowerAll(List<Expr> exprs) {
    Term[] terms = new Term[exprs.size()];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = lower(exprs.get(i));
    }
    return List.of(terms);
  }

  private Term value(Phrase.Binding binding) {
    return binding.value() instanceof Expr.Function function && function.name().isEmpty()
        ? named(function, binding.binder().name())
        : lower(binding.value());
  }

  private void bind(String name) {
    levels.push(name, levels.size());
  }

  @Override
  public Term literal(Expr.Literal expr) {
    return new Term.Const(expr.value(), expr.span());
  }

  @Override
  public Term name(Expr.Name expr) {
    Integer level = levels.get(expr.name());
    if (level != null) {
      return new Term.Var(levels.size() - 1 - level, expr.name(), expr.span());
    }
    Scope.Definition entry = scope.values().get(expr.name());
    if (entry == null) {
      throw new IllegalStateException("the scope does not define '" + expr.name() + "' yet");
    }
    return new Term.Const(entry.value(), expr.span());
  }

  @Override
  public Term function(Expr.Function expr) {
    return named(expr, expr.name());
  }

  private Term named(Expr.Function expr, String name) {
    if (expr.recursive()) {
      bind(expr.name());
    }
    List<String> parameters = new ArrayList<>();
    for (Binder parameter : expr.parameters()) {
      nesting.enter(Form.TREE, parameter.span());
      parameters.add(parameter.name());
      bind(parameter.name());
    }
    Term body =
        expr.body() instanceof Expr.Function inner && inner.name().isEmpty()
            ? named(inner, name)
            : lower(expr.body());
    for (int i = 0; i < parameters.size(); i++) {
      nesting.exit(Form.TREE);
    }
    levels.pop(parameters.size() + (expr.recursive() ? 1 : 0));
    int outermost = dialect.curried() ? 1 : parameters.size();
    for (int i = parameters.size() - 1; i >= outermost; i--) {
      body = new Term.Lam(name, List.of(parameters.get(i)), body, expr.span());
    }
    List<String> first = parameters.subList(0, outermost);
    return expr.recursive()
        ? new Term.Fix(name, first, body, expr.span())
        : new Term.Lam(name, first, body, expr.span());
  }

  @Override
  public Term apply(Expr.Apply expr) {
    Term.App call = new Term.App(lower(expr.function()), lowerAll(expr.arguments()), expr.span());
    return expr.head() instanceof Expr.Name name
            && levels.get(name.name()) == null
            && name(name) instanceof Term.Const head
            && head.value() instanceof Primitive primitive
        ? saturated(call, primitive)
        : call;
  }

  /** Makes a direct call of a host function, if this is the application that completes it. */
  private static Term saturated(Term.App call, Primitive primitive) {
    List<Term> operands = new ArrayList<>();
    Term head = call;
    while (operands.size() < primitive.arity() && head instanceof Term.App application) {
      operands.addAll(0, application.arguments());
      head = application.function();
    }
    return head instanceof Term.Const && operands.size() == primitive.arity()
        ? new Term.Prim(primitive, operands, call.span())
        : call;
  }

  @Override
  public Term operation(Expr.Operation expr) {
    return new Term.Prim(expr.primitive(), lowerAll(expr.operands()), expr.span());
  }

  @Override
  public Term conditional(Expr.If expr) {
    return new Term.If(
        expr.test(),
        lower(expr.condition()),
        lower(expr.then()),
        lower(expr.otherwise()),
        expr.span());
  }

  /** One binding is a {@link Term.Let}; several are the application of a function to them all. */
  @Override
  public Term let(Expr.Let expr) {
    List<String> names = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    for (Phrase.Binding binding : expr.bindings()) {
      names.add(binding.binder().name());
      values.add(value(binding));
    }
    for (String name : names) {
      bind(name);
    }
    Term body = lower(expr.body());
    levels.pop(names.size());
    return names.size() == 1
        ? new Term.Let(names.get(0), values.get(0), body, expr.span())
        : new Term.App(new Term.Lam("", names, body, expr.span()), values, expr.span());
  }
}
