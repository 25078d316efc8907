package dev.fd4.core.term;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.walk.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * The intermediate representation that every language compiles to and every back end runs: a
 * call-by-value lambda calculus with de Bruijn indices. Two terms are equal when they differ only
 * in name hints and spans. Immutable and thread-safe.
 */
public sealed interface Term {
  /** Returns the source that this term came from. */
  Span span();

  /** Returns the immediate subterms, from left to right. */
  List<Term> children();

  /** Calls the method of {@code visitor} for this form. */
  <R> R accept(Visitor<R> visitor);

  /**
   * The exhaustive way to dispatch on a term.
   *
   * @param <R> the result
   */
  interface Visitor<R> {
    /** Handles {@link Var}. */
    R variable(Var term);

    /** Handles {@link Const}. */
    R constant(Const term);

    /** Handles {@link Global}. */
    R global(Global term);

    /** Handles {@link Lam}. */
    R lambda(Lam term);

    /** Handles {@link Fix}. */
    R fix(Fix term);

    /** Handles {@link App}. */
    R application(App term);

    /** Handles {@link Let}. */
    R let(Let term);

    /** Handles {@link If}. */
    R conditional(If term);

    /** Handles {@link Prim}. */
    R primitive(Prim term);

    /** Handles {@link Try}. */
    R attempt(Try term);

    /** Handles {@link Define}. */
    R define(Define term);

    /** Handles {@link Seq}. */
    R sequence(Seq term);
  }

  /** What a conditional asks of its condition. */
  enum Test {
    /** Whether a boolean is true. */
    TRUE,
    /** Whether an integer is zero. */
    ZERO;

    /**
     * Makes the test.
     *
     * @throws GuestError if the value is of the wrong kind
     */
    public boolean holds(Object value) {
      return this == TRUE ? Primitives.truth(value) : Primitives.integer(value) == 0;
    }
  }

  /**
   * A local variable.
   *
   * @param index the number of binders between it and its own
   * @param name a hint for printing
   * @param span its source
   */
  record Var(int index, String name, Span span) implements Term {
    /** Checks the components. */
    public Var {
      if (index < 0) {
        throw new IllegalArgumentException("negative index " + index);
      }
    }

    @Override
    public List<Term> children() {
      return List.of();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.variable(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Var term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * A run-time value.
   *
   * @param value the value
   * @param span its source
   */
  record Const(Object value, Span span) implements Term {
    @Override
    public List<Term> children() {
      return List.of();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Const term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * The current definition of a global function. It is an error if there is none.
   *
   * @param name the global's name
   * @param span its source
   */
  record Global(Symbol name, Span span) implements Term {
    @Override
    public List<Term> children() {
      return List.of();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.global(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Global term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * A function of any number of parameters. In its body the last parameter has index 0.
   *
   * @param name a hint for stack traces; empty if it has none
   * @param parameters a name hint for each parameter
   * @param body the body
   * @param span its source
   */
  record Lam(String name, List<String> parameters, Term body, Span span) implements Term {
    /** Copies the list. */
    public Lam {
      parameters = List.copyOf(parameters);
    }

    /** Returns the number of parameters. */
    public int arity() {
      return parameters.size();
    }

    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.lambda(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Lam term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * A recursive function. It is bound just outside its parameters, at the index {@code arity()}.
   *
   * @param name a hint for the function's own name
   * @param parameters a name hint for each parameter
   * @param body the body
   * @param span its source
   */
  record Fix(String name, List<String> parameters, Term body, Span span) implements Term {
    /** Copies the list. */
    public Fix {
      parameters = List.copyOf(parameters);
    }

    /** Returns the number of parameters. */
    public int arity() {
      return parameters.size();
    }

    @Override
    public List<Term> children() {
      return List.of(body);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fix(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Fix term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * An application: the function is evaluated, then the arguments from left to right, and then the
   * one is applied to the others as {@link Call} says.
   *
   * @param function the function
   * @param arguments any number of arguments
   * @param span its source
   */
  record App(Term function, List<Term> arguments, Span span) implements Term {
    /** Copies the list. */
    public App {
      arguments = List.copyOf(arguments);
    }

    @Override
    public List<Term> children() {
      List<Term> children = new ArrayList<>(arguments.size() + 1);
      children.add(function);
      children.addAll(arguments);
      return children;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.application(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof App term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * A local definition.
   *
   * @param name a hint for printing
   * @param bound the term whose value gets index 0 in the body
   * @param body the body, in tail position
   * @param span its source
   */
  record Let(String name, Term bound, Term body, Span span) implements Term {
    @Override
    public List<Term> children() {
      return List.of(bound, body);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.let(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Let term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * A conditional. Both branches are in tail position.
   *
   * @param test what is asked of the condition
   * @param condition the condition
   * @param then the branch taken when the test holds
   * @param otherwise the other branch
   * @param span its source
   */
  record If(Test test, Term condition, Term then, Term otherwise, Span span) implements Term {
    @Override
    public List<Term> children() {
      return List.of(condition, then, otherwise);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof If term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * A call of a primitive, after its operands are evaluated from left to right.
   *
   * @param primitive the primitive
   * @param operands as many as its arity
   * @param span its source
   */
  record Prim(Primitive primitive, List<Term> operands, Span span) implements Term {
    /** Checks the components. */
    public Prim {
      operands = List.copyOf(operands);
      if (operands.size() != primitive.arity()) {
        throw new IllegalArgumentException(
            primitive + " takes " + primitive.arity() + " operands, not " + operands.size());
      }
    }

    @Override
    public List<Term> children() {
      return operands;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.primitive(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Prim term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * The value of the body, unless it fails. Only then is the handler evaluated, and applied in tail
   * position to the {@link GuestError}.
   *
   * @param body the body
   * @param handler the handler
   * @param span its source
   */
  record Try(Term body, Term handler, Span span) implements Term {
    @Override
    public List<Term> children() {
      return List.of(body, handler);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.attempt(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Try term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * Defines or redefines a global function, and yields its name.
   *
   * @param name the global's name
   * @param value the function
   * @param span its source
   */
  record Define(Symbol name, Term value, Span span) implements Term {
    @Override
    public List<Term> children() {
      return List.of(value);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.define(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Define term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }

  /**
   * Terms evaluated in order. The last is in tail position and gives the value.
   *
   * @param terms one or more terms
   * @param span its source
   */
  record Seq(List<Term> terms, Span span) implements Term {
    /** Checks the components. */
    public Seq {
      terms = List.copyOf(terms);
      if (terms.isEmpty()) {
        throw new IllegalArgumentException("a sequence needs a term");
      }
    }

    @Override
    public List<Term> children() {
      return terms;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequence(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Seq term && Terms.equivalent(this, term);
    }

    @Override
    public int hashCode() {
      return Terms.hash(this);
    }

    @Override
    public String toString() {
      return Terms.show(this);
    }
  }
}
