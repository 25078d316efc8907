package dev.fd4.core.syntax;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The surface tree that FD4, simPL and λ-bool share: names, annotations, and no indices yet. */
public sealed interface Expr {
  Span span();

  <R> R accept(Visitor<R> visitor);

  /**
   * The exhaustive way to dispatch on an expression.
   *
   * @param <R> the result
   */
  interface Visitor<R> {
    R literal(Literal expr);

    R name(Name expr);

    R function(Function expr);

    R apply(Apply expr);

    R operation(Operation expr);

    R conditional(If expr);

    R let(Let expr);
  }

  /** A {@link Long} or a {@link Boolean}. */
  record Literal(Object value, Span span) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.literal(this);
    }
  }

  /** A use of a variable. */
  record Name(String name, Span span) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.name(this);
    }
  }

  /**
   * A function of one or more parameters.
   *
   * @param name what messages call it, or empty; if it is recursive, what its body calls it too
   * @param signature the annotation of the whole function
   * @param result the annotation of its body
   */
  record Function(
      String name,
      boolean recursive,
      @Nullable TypeExpr signature,
      List<Binder> parameters,
      @Nullable TypeExpr result,
      Expr body,
      Span span)
      implements Expr {
    /** Returns an anonymous function with no annotations but those of its parameters. */
    public static Function anonymous(List<Binder> parameters, Expr body, Span span) {
      return new Function("", false, null, parameters, null, body, span);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.function(this);
    }
  }

  /**
   * An application to one or more arguments.
   *
   * @param head what a chain of applications starts from: {@code f} in {@code (f a) b}
   */
  record Apply(Expr head, Expr function, List<Expr> arguments, Span span) implements Expr {
    public Apply(Expr function, List<Expr> arguments, Span span) {
      this(function instanceof Apply inner ? inner.head : function, function, arguments, span);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.apply(this);
    }
  }

  /** A built-in operator, or {@code print}, with all its operands. */
  record Operation(Primitive primitive, List<Expr> operands, Span span) implements Expr {
    /** Returns whether the operands are truth values rather than numbers. */
    public boolean takesBooleans() {
      return is(Primitives.AND) || is(Primitives.OR) || is(Primitives.NOT);
    }

    /** Returns whether the result is a truth value rather than a number. */
    public boolean givesBoolean() {
      return takesBooleans()
          || is(Primitives.LESS)
          || is(Primitives.GREATER)
          || is(Primitives.EQUAL);
    }

    /** Returns whether this is a use of {@code operator}. */
    public boolean is(Primitive operator) {
      return operator.implementation().equals(primitive.implementation());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.operation(this);
    }
  }

  /** A conditional. */
  record If(Term.Test test, Expr condition, Expr then, Expr otherwise, Span span) implements Expr {
    public String keyword() {
      return test == Term.Test.ZERO ? "ifz" : "if";
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /**
   * Simultaneous bindings: none of them sees another.
   *
   * @param result the annotation of the body
   */
  record Let(List<Phrase.Binding> bindings, @Nullable TypeExpr result, Expr body, Span span)
      implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.let(this);
    }
  }
}
