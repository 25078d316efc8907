package dev.fd4.core.machines;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Rebuild;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * A term as the small-step, CK and CEK machines hold it. Unlike a {@link Term}, it knows how far
 * its free variables reach, so that a substitution can pass over the parts that it cannot change. A
 * value that has been computed is a leaf, whatever it contains. Immutable.
 */
final class Node {
  enum Kind {
    VAR,
    VALUE,
    GLOBAL,
    FUN,
    FIX,
    APP,
    LET,
    IF,
    PRIM,
    TRY,
    DEFINE,
    SEQ
  }

  private static final Node[] NO_CHILDREN = {};

  final Kind kind;

  /** Gives the span, the names and the like. Its own subterms are out of date, and never read. */
  final Term form;

  /** How many enclosing binders it needs: the highest free index plus one, or zero if closed. */
  final int reach;

  /** How many variables it binds in its last child. */
  private final int binders;

  private final Node[] children;

  Node(Kind kind, Term form, Node... children) {
    this(kind, form, Rebuild.binders(form, children.length - 1), children);
  }

  private Node(Kind kind, Term form, int binders, Node[] children) {
    this.kind = kind;
    this.form = form;
    this.binders = binders;
    this.children = children;
    int farthest = kind == Kind.VAR ? index() + 1 : 0;
    for (int i = 0; i < children.length; i++) {
      farthest = Math.max(farthest, children[i].reach - binders(i));
    }
    this.reach = farthest;
  }

  static Node value(Object value, Span span) {
    return new Node(Kind.VALUE, new Term.Const(value, span), 0, NO_CHILDREN);
  }

  /** Returns the application of {@code function} to values. */
  static Node application(Node function, Object[] arguments, Span span) {
    Node[] children = new Node[arguments.length + 1];
    children[0] = function;
    for (int i = 0; i < arguments.length; i++) {
      children[i + 1] = value(arguments[i], span);
    }
    return new Node(Kind.APP, new Term.App(function.form, List.of(), span), children);
  }

  /** Returns a node like this one with other children. It keeps the array. */
  Node with(Node[] children) {
    return new Node(kind, form, binders, children);
  }

  int size() {
    return children.length;
  }

  Node child(int i) {
    return children[i];
  }

  /** Returns a copy of the first {@code count} children. */
  Node[] children(int count) {
    return Arrays.copyOf(children, count);
  }

  /** Returns the children from {@code start} on, without copying them. */
  Iterable<Node> childrenFrom(int start) {
    return Arrays.asList(children).subList(start, children.length);
  }

  /** Returns how many variables it binds in that child. */
  int binders(int i) {
    return i == children.length - 1 ? binders : 0;
  }

  Span span() {
    return form.span();
  }

  int index() {
    return ((Term.Var) form).index();
  }

  Object constant() {
    return ((Term.Const) form).value();
  }

  Primitive primitive() {
    return ((Term.Prim) form).primitive();
  }

  Term.Test test() {
    return ((Term.If) form).test();
  }

  /** Returns the branch of a conditional that {@code condition} selects. */
  Node branch(Object condition) {
    return children[test().holds(condition) ? 1 : 2];
  }

  /** Returns the global that it reads or defines. */
  Symbol global() {
    return form instanceof Term.Define define ? define.name() : ((Term.Global) form).name();
  }

  /** Returns the name that a {@code let} or a {@code fix} binds. */
  String name() {
    return form instanceof Term.Let let ? let.name() : ((Term.Fix) form).name();
  }

  List<String> parameters() {
    return form instanceof Term.Lam lam ? lam.parameters() : ((Term.Fix) form).parameters();
  }

  /** Returns the term that it stands for, with its values as constants. */
  Term toTerm() {
    List<Node> parentsFirst = new ArrayList<>(List.of(this));
    for (int i = 0; i < parentsFirst.size(); i++) {
      parentsFirst.addAll(Arrays.asList(parentsFirst.get(i).children));
    }
    // Taken backwards, a breadth-first order yields terms in the order in which parents need them.
    Deque<Term> terms = new ArrayDeque<>();
    for (int i = parentsFirst.size() - 1; i >= 0; i--) {
      Node node = parentsFirst.get(i);
      Term[] parts = new Term[node.size()];
      for (int j = parts.length - 1; j >= 0; j--) {
        parts[j] = terms.remove();
      }
      terms.add(Rebuild.with(node.form, Arrays.asList(parts)));
    }
    return terms.remove();
  }
}
