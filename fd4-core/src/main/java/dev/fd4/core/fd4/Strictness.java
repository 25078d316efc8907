package dev.fd4.core.fd4;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Lexer;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Token;
import java.util.List;

/** What the course's compiler takes: declarations, with every type stated, in plain notation. */
final class Strictness implements Expr.Visitor<Boolean> {
  private Strictness() {}

  static boolean check(Source source, List<Phrase> program) {
    Lexer lexer = new Lexer(source, Fd4Parser.LEXICON, 0);
    for (Token token = lexer.next(); token.kind() != Token.Kind.END; token = lexer.next()) {
      String written = source.text().substring(token.span().start(), token.span().end());
      boolean plain =
          switch (token.kind()) {
            case STRING -> written.startsWith("\"");
            case NUMBER -> true;
            default -> written.equals(token.text()) && !written.equals(".") && !written.equals("ℕ");
          };
      require(
          plain,
          "takes only the plain notation: fun, ->, Nat, - and straight quotes",
          token.span());
    }
    Strictness checker = new Strictness();
    for (Phrase phrase : program) {
      require(
          !(phrase instanceof Phrase.Expression),
          "takes only declarations: write 'let name : Type =' before this",
          phrase.span());
      if (phrase instanceof Phrase.Binding binding) {
        checker.binding(binding);
      }
    }
    return true;
  }

  private void binding(Phrase.Binding binding) {
    Binder binder = binding.binder();
    boolean sugared =
        binding.value() instanceof Expr.Function function
            && function.span().start() == binder.span().start()
            && (function.result() != null || function.signature() != null);
    require(
        binder.type() != null || sugared,
        "needs the type of '" + binder.name() + "'",
        binder.span());
    binding.value().accept(this);
  }

  @Override
  public Boolean function(Expr.Function expr) {
    require(
        !expr.recursive() || expr.signature() != null || expr.result() != null,
        "needs the type of '" + expr.name() + "'",
        expr.span());
    for (Binder parameter : expr.parameters()) {
      // A print without its operand stands for a function that nobody wrote.
      require(
          parameter.type() != null || parameter.span().equals(expr.span()),
          "needs the type of '" + parameter.name() + "'",
          parameter.span());
    }
    return expr.body().accept(this);
  }

  @Override
  public Boolean literal(Expr.Literal expr) {
    return true;
  }

  @Override
  public Boolean name(Expr.Name expr) {
    return true;
  }

  @Override
  public Boolean apply(Expr.Apply expr) {
    return expr.function().accept(this) && all(expr.arguments());
  }

  @Override
  public Boolean operation(Expr.Operation expr) {
    return all(expr.operands());
  }

  @Override
  public Boolean conditional(Expr.If expr) {
    return all(List.of(expr.condition(), expr.then(), expr.otherwise()));
  }

  @Override
  public Boolean let(Expr.Let expr) {
    expr.bindings().forEach(this::binding);
    return expr.body().accept(this);
  }

  private boolean all(List<Expr> parts) {
    for (Expr part : parts) {
      part.accept(this);
    }
    return true;
  }

  private static void require(boolean holds, String demand, Span span) {
    if (!holds) {
      throw new SyntaxException("the course's compiler " + demand, span);
    }
  }
}
