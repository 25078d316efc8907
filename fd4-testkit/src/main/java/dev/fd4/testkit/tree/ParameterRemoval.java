package dev.fd4.testkit.tree;

import static dev.fd4.testkit.tree.Shrinker.each;
import static dev.fd4.testkit.tree.Shrinker.without;

import dev.fd4.testkit.tree.Node.Form;
import dev.fd4.testkit.tree.Type.Arrow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Takes one parameter from a named function, and the argument from each of its calls. No local
 * rewrite can, since the function's type changes. The result may be ill typed.
 */
record ParameterRemoval(String name, int index) {
  /** Returns the programs that each lack one parameter of {@code root}. */
  static Stream<Node> candidates(Node root) {
    return root.nodes()
        .flatMap(
            node ->
                node.form() == Form.DEFUN
                    ? eachOf(node.text(), node.bindings(), root)
                    : node.bindings().stream()
                        .flatMap(f -> eachOf(f.name(), f.type().parameters(), root)));
  }

  private static Stream<Node> eachOf(String name, List<?> parameters, Node root) {
    return each(parameters, i -> Stream.of(new ParameterRemoval(name, i).from(root)));
  }

  private Node from(Node node) {
    List<Node> children = new ArrayList<>(node.children());
    children.replaceAll(this::from);
    List<Binding> bindings = new ArrayList<>(node.bindings());
    bindings.replaceAll(
        b -> b.name().equals(name) ? new Binding(name, from(b.type(), index), b.annotated()) : b);
    Type type = node.type();
    if (isNamed(node)) {
      type = from(type, index);
      children = node.form() == Form.CALL ? without(children, index) : children;
      bindings = without(bindings, node.form() == Form.FIX ? index + 1 : index);
      if (node.form() == Form.FIX && bindings.size() == 1) {
        return node;
      }
    } else if (node.form() == Form.APPLY && isNamed(node.child(0)) && children.size() > 2) {
      children = without(children, index + 1);
    } else if (node.form() == Form.LET && node.bindings().get(0).name().equals(name)) {
      children.set(0, fromLambdas(children.get(0), index));
    }
    return new Node(node.form(), type, node.text(), bindings, children);
  }

  private static Type from(Type type, int i) {
    if (type instanceof Arrow arrow) {
      return i == 0 ? arrow.to() : new Arrow(arrow.from(), from(arrow.to(), i - 1));
    }
    return type;
  }

  private static Node fromLambdas(Node node, int i) {
    if (node.form() != Form.FUNCTION) {
      return node;
    }
    int count = node.bindings().size();
    if (i >= count) {
      return Node.function(node.bindings(), fromLambdas(node.body(), i - count));
    }
    return count == 1 ? node.body() : Node.function(without(node.bindings(), i), node.body());
  }

  private boolean isNamed(Node node) {
    return name.equals(node.form() == Form.FIX ? node.bindings().get(0).name() : node.text());
  }
}
