package dev.fd4.simpl.lang;

import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Naming;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Printer;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Nesting;

/** Writes terms as simPL. */
public final class SimplPrinter extends Printer {
  private SimplPrinter(Nesting nesting) {
    super("simPL", nesting);
  }

  /**
   * Writes a term without annotations. If simPL compiled it, the text compiles to an equal term.
   *
   * @throws IllegalArgumentException if the term has a form that simPL lacks
   */
  public static String print(Term term) {
    Expr expr = Naming.expression(term, new SimplLanguage()::isName);
    return Nesting.guard(nesting -> new SimplPrinter(nesting).write(expr).toString());
  }

  @Override
  protected int precedence(Expr expr) {
    if (!(expr instanceof Expr.Operation operation)) {
      return expr instanceof Expr.Apply ? LOOSEST : ATOM;
    }
    if (operation.is(Primitives.NEGATE) || operation.is(Primitives.NOT)) {
      return Operator.PREFIX;
    }
    for (Operator operator : Operator.ALL) {
      if (operation.is(operator.primitive())) {
        return operator.precedence();
      }
    }
    throw lacks(operation.primitive().name());
  }

  @Override
  public Printer literal(Expr.Literal expr) {
    if (expr.value().equals(Long.MIN_VALUE)) {
      return write("(~" + Long.MAX_VALUE + " - 1)");
    }
    return write(expr.value().toString().replace('-', '~'));
  }

  @Override
  public Printer function(Expr.Function expr) {
    write(expr.recursive() ? "recfun " + expr.name() : "fun");
    for (Binder parameter : expr.parameters()) {
      write(" " + parameter.name());
    }
    return write(" -> ").write(expr.body()).write(" end");
  }

  // Application is the loosest, so operators inside need no parentheses; but readers do.
  @Override
  public Printer apply(Expr.Apply expr) {
    return write(expr.function(), ATOM).writeAll(expr.arguments(), Operator.PREFIX);
  }

  @Override
  public Printer operation(Expr.Operation expr) {
    return expr.operands().size() == 1
        ? write(expr.primitive().name()).write(expr.operands().get(0), Operator.PREFIX)
        : infix(expr);
  }

  @Override
  public Printer conditional(Expr.If expr) {
    if (expr.test() != Term.Test.TRUE) {
      throw lacks(expr.keyword());
    }
    write("if ").write(expr.condition()).write(" then ").write(expr.then());
    return write(" else ").write(expr.otherwise()).write(" end");
  }

  @Override
  public Printer let(Expr.Let expr) {
    Phrase.Binding binding = expr.bindings().get(0);
    write("let " + binding.binder().name() + " = ").write(binding.value());
    return write(" in ").write(expr.body()).write(" end");
  }
}
