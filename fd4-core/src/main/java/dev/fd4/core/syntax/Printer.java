package dev.fd4.core.syntax;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import dev.fd4.core.walk.Nesting;
import dev.fd4.core.walk.Nesting.Form;
import java.util.List;

/** What the printers of surface trees share: parentheses only where precedence needs them. */
public abstract class Printer implements Expr.Visitor<Printer> {
  /** The precedence of a place that takes any expression. */
  protected static final int LOOSEST = 0;

  /** The precedence of what never needs parentheses. */
  protected static final int ATOM = 100;

  protected final StringBuilder text = new StringBuilder();
  protected final Nesting nesting;
  private final String language;

  protected Printer(String language, Nesting nesting) {
    this.language = language;
    this.nesting = nesting;
  }

  /** Returns how tightly an expression holds together. */
  protected abstract int precedence(Expr expr);

  /** Writes an expression in a place that needs at least the given precedence. */
  public final Printer write(Expr expr, int least) {
    nesting.enter(Form.TREE, expr.span());
    boolean parenthesised = precedence(expr) < least;
    write(parenthesised ? "(" : "");
    expr.accept(this);
    write(parenthesised ? ")" : "");
    nesting.exit(Form.TREE);

    return this;
  }

  public final Printer write(Expr expr) {
    return write(expr, LOOSEST);
  }

  public final Printer write(String word) {
    text.append(word);
    checkLength(text.length(), Span.NONE);
    return this;
  }

  /** Writes each expression after a space. */
  public final Printer writeAll(List<Expr> exprs, int least) {
    for (Expr expr : exprs) {
      write(" ").write(expr, least);
    }
    return this;
  }

  /** Writes a binary operator that associates to the left. */
  protected final Printer infix(Expr.Operation expr) {
    int level = precedence(expr);
    write(expr.operands().get(0), level).write(" " + expr.primitive().name() + " ");
    return write(expr.operands().get(1), level + 1);
  }

  @Override
  public final Printer name(Expr.Name expr) {
    return write(expr.name());
  }

  /** Returns the error for a construct that this language lacks. */
  protected final IllegalArgumentException lacks(String what) {
    return new IllegalArgumentException(language + " has no way to write '" + what + "'");
  }

  @Override
  public final String toString() {
    return text.toString();
  }

  /** Refuses a listing that is too long: a short program can name a huge type many times. */
  public static void checkLength(long length, Span span) {
    long limit = Limits.defaults().maxOutput();
    if (length > limit) {
      throw new LimitExceededException(
          Limit.OUTPUT, "output limit of " + limit + " characters exceeded", span);
    }
  }
}
