package dev.fd4.core.machines;

import dev.fd4.core.machines.Node.Kind;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Turns a {@link Term} into a {@link Node}, from the leaves up. */
final class NodeBuilder implements Term.Visitor<Node> {
  /** The nodes that have no parent yet, the leftmost on top. */
  private final Deque<Node> orphans = new ArrayDeque<>();

  private NodeBuilder() {}

  static Node load(Term term) {
    NodeBuilder loader = new NodeBuilder();
    Meter meter = Meter.current();
    List<Term> terms = Terms.nodes(term);
    for (int i = terms.size() - 1; i >= 0; i--) {
      meter.tick();
      loader.orphans.push(terms.get(i).accept(loader));
    }
    return loader.orphans.pop();
  }

  private Node[] take(int count) {
    Node[] children = new Node[count];
    for (int i = 0; i < count; i++) {
      children[i] = orphans.pop();
    }
    return children;
  }

  @Override
  public Node variable(Term.Var term) {
    return new Node(Kind.VAR, term);
  }

  @Override
  public Node constant(Term.Const term) {
    return new Node(Kind.VALUE, term);
  }

  @Override
  public Node global(Term.Global term) {
    return new Node(Kind.GLOBAL, term);
  }

  @Override
  public Node lambda(Term.Lam term) {
    return new Node(Kind.FUN, term, take(1));
  }

  @Override
  public Node fix(Term.Fix term) {
    return new Node(Kind.FIX, term, take(1));
  }

  @Override
  public Node application(Term.App term) {
    return new Node(Kind.APP, term, take(1 + term.arguments().size()));
  }

  @Override
  public Node let(Term.Let term) {
    return new Node(Kind.LET, term, take(2));
  }

  @Override
  public Node conditional(Term.If term) {
    return new Node(Kind.IF, term, take(3));
  }

  /** A call with no operand would have no place for a hole, so it is loaded as an application. */
  @Override
  public Node primitive(Term.Prim term) {
    return term.operands().isEmpty()
        ? Node.application(Node.value(term.primitive(), term.span()), new Object[0], term.span())
        : new Node(Kind.PRIM, term, take(term.operands().size()));
  }

  @Override
  public Node attempt(Term.Try term) {
    return new Node(Kind.TRY, term, take(2));
  }

  @Override
  public Node define(Term.Define term) {
    return new Node(Kind.DEFINE, term, take(1));
  }

  /** A sequence is loaded as {@code t₁; (t₂; …)}, whose rest is there without copying. */
  @Override
  public Node sequence(Term.Seq term) {
    Node[] terms = take(term.terms().size());
    Node rest = terms[terms.length - 1];
    for (int i = terms.length - 2; i >= 0; i--) {
      rest = new Node(Kind.SEQ, term, terms[i], rest);
    }
    return rest;
  }
}
