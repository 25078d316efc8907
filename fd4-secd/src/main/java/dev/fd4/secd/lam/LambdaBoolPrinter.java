package dev.fd4.secd.lam;

import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Naming;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Printer;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.types.Type;
import dev.fd4.core.walk.Nesting;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes terms as λ-bool. */
public final class LambdaBoolPrinter extends Printer {
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int APPLICATION = 3;

  private final @Nullable Function<Binder, Type> types;

  private LambdaBoolPrinter(@Nullable Function<Binder, Type> types, Nesting nesting) {
    super("λ-bool", nesting);
    this.types = types;
  }

  /**
   * Writes a term without annotations. If λ-bool compiled it, the text compiles to an equal term.
   *
   * @throws IllegalArgumentException if the term has a form that λ-bool lacks
   */
  public static String print(Term term) {
    return print(Naming.expression(term, new LambdaBoolLanguage()::isName), null);
  }

  /** Writes an expression, with a type on every binder if {@code types} is given. */
  static String print(Expr expr, @Nullable Function<Binder, Type> types) {
    return Nesting.guard(nesting -> new LambdaBoolPrinter(types, nesting).write(expr).toString());
  }

  static String word(boolean truth) {
    return truth ? "True" : "False";
  }

  @Override
  protected int precedence(Expr expr) {
    if (expr instanceof Expr.Operation operation) {
      return operation.is(Primitives.ADD) ? SUM : PRODUCT;
    }
    if (expr instanceof Expr.Apply || expr instanceof Expr.Let) {
      return APPLICATION;
    }
    return expr instanceof Expr.Literal || expr instanceof Expr.Name ? ATOM : LOOSEST;
  }

  @Override
  public Printer literal(Expr.Literal expr) {
    if (expr.value() instanceof Long number && number < 0) {
      throw lacks(number.toString());
    }
    return write(expr.value() instanceof Boolean truth ? word(truth) : expr.value().toString());
  }

  @Override
  public Printer function(Expr.Function expr) {
    if (expr.recursive()) {
      throw lacks("fix");
    }
    for (Binder parameter : expr.parameters()) {
      write("λ" + parameter.name() + (types == null ? "" : " : " + types.apply(parameter)) + ". ");
    }
    return write(expr.body());
  }

  @Override
  public Printer apply(Expr.Apply expr) {
    return write(expr.function(), APPLICATION).writeAll(expr.arguments(), ATOM);
  }

  @Override
  public Printer operation(Expr.Operation expr) {
    if (!expr.is(Primitives.ADD) && !expr.is(Primitives.MULTIPLY)) {
      throw lacks(expr.primitive().name());
    }
    return infix(expr);
  }

  @Override
  public Printer conditional(Expr.If expr) {
    if (expr.test() != Term.Test.TRUE) {
      throw lacks(expr.keyword());
    }
    write("if ").write(expr.condition()).write(" then ").write(expr.then());
    return write(" else ").write(expr.otherwise());
  }

  /** Writes {@code let x = M in N} as {@code (λx. N) M}. */
  @Override
  public Printer let(Expr.Let expr) {
    Phrase.Binding binding = expr.bindings().get(0);
    Expr function = Expr.Function.anonymous(List.of(binding.binder()), expr.body(), expr.span());
    return apply(new Expr.Apply(function, List.of(binding.value()), expr.span()));
  }
}
