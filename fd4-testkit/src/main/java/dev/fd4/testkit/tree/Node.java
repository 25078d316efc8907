package dev.fd4.testkit.tree;

import dev.fd4.testkit.tree.Type.Base;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A generated program or a part of one. All four languages share this shape, so that one shrinker
 * serves them. A node's bindings are in scope in its last child, and only there.
 */
public record Node(Form form, Type type, String text, List<Binding> bindings, List<Node> children) {
  /** The kinds of node. Those from {@code DEFUN} on are KLambda's alone. */
  public enum Form {
    /** The constant {@code text}. */
    LITERAL,
    /** The variable {@code text}. */
    VARIABLE,
    /** A function of its bindings. */
    FUNCTION,
    /** A recursive function, whose first binding is itself. */
    FIX,
    /** The first child applied to the others. */
    APPLY,
    /** One child for each binding, then the body. */
    LET,
    /** A condition and two branches. */
    IF,
    /** The primitive or special form {@code text}, with its operands. */
    OPERATOR,
    /** A definition of the global {@code text}. */
    DEFUN,
    /** A call of the global {@code text}. */
    CALL,
    /** Tests and results in turn. */
    COND,
    /** Forms in order. */
    SEQUENCE,
    /** A list of the children's values. */
    LIST,
    /** The child, built as data and handed to {@code eval-kl}. */
    EVAL
  }

  public static Node literal(Type type, Object value) {
    return new Node(Form.LITERAL, type, value.toString(), List.of(), List.of());
  }

  public static Node variable(Binding binding) {
    return new Node(Form.VARIABLE, binding.type(), binding.name(), List.of(), List.of());
  }

  public static Node function(List<Binding> parameters, Node body) {
    Type type = body.type == Base.ANY ? Base.ANY : Type.function(types(parameters), body.type);
    return new Node(Form.FUNCTION, type, "", parameters, List.of(body));
  }

  public static Node fix(Binding self, List<Binding> parameters, Node body) {
    return new Node(Form.FIX, self.type(), "", join(List.of(self), parameters), List.of(body));
  }

  public static Node apply(Node function, List<Node> arguments) {
    Type type = function.type.after(arguments.size());
    return new Node(Form.APPLY, type, "", List.of(), join(List.of(function), arguments));
  }

  public static Node let(List<Binding> bindings, List<Node> values, Node body) {
    return new Node(Form.LET, body.type, "", bindings, join(values, List.of(body)));
  }

  public static Node conditional(Node condition, Node then, Node otherwise) {
    return new Node(Form.IF, then.type, "", List.of(), List.of(condition, then, otherwise));
  }

  public static Node operator(Type type, String name, Node... operands) {
    return new Node(Form.OPERATOR, type, name, List.of(), List.of(operands));
  }

  /** Returns a KLambda node that binds nothing. */
  public static Node untyped(Form form, String text, List<Node> children) {
    return new Node(form, Base.ANY, text, List.of(), children);
  }

  public Node child(int index) {
    return children.get(index);
  }

  /** Returns the last child, which is the scope of the bindings. */
  public Node body() {
    return children.get(children.size() - 1);
  }

  /** Returns the bindings of a function, less the name by which it calls itself. */
  public List<Binding> parameters() {
    return form == Form.FIX ? bindings.subList(1, bindings.size()) : bindings;
  }

  /** Returns this node and all those below it, parents first. */
  public Stream<Node> nodes() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Node::nodes));
  }

  public Node withChildren(List<Node> others) {
    return new Node(form, type, text, bindings, others);
  }

  Node withChild(int index, Node child) {
    List<Node> others = new ArrayList<>(children);
    others.set(index, child);
    return withChildren(others);
  }

  boolean binds(String name) {
    return bindings.stream().anyMatch(binding -> binding.name().equals(name));
  }

  public static List<Type> types(List<Binding> bindings) {
    return bindings.stream().map(Binding::type).toList();
  }

  public static <T> List<T> join(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
