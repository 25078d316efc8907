package dev.fd4.testkit.tree;

import dev.fd4.testkit.tree.Node.Form;
import dev.fd4.testkit.tree.Type.Arrow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns one function type {@code a -> b} into {@code b} all through a program: functions of that
 * type lose the parameter and their calls the argument. It reaches functions that have no name,
 * such as those passed as arguments. The result may have unbound variables.
 */
record ArrowRemoval(Arrow arrow) {
  /** Returns the programs that each lack one function type of {@code root}. */
  static Stream<Node> candidates(Node root) {
    return root.nodes()
        .map(Node::type)
        .flatMap(type -> IntStream.range(0, type.parameters().size()).mapToObj(type::after))
        .distinct()
        .map(type -> new ArrowRemoval((Arrow) type).from(root));
  }

  private Node from(Node node) {
    List<Node> children = node.children().stream().map(this::from).toList();
    List<Binding> bindings =
        node.bindings().stream()
            .map(b -> new Binding(b.name(), from(b.type()), b.annotated()))
            .toList();
    if (node.form() == Form.APPLY) {
      List<Node> arguments = kept(children.subList(1, children.size()), node.child(0).type());
      return arguments.isEmpty() ? children.get(0) : Node.apply(children.get(0), arguments);
    }
    if (node.form() == Form.FUNCTION || node.form() == Form.FIX) {
      int first = node.form() == Form.FIX ? 1 : 0;
      List<Binding> parameters = kept(bindings.subList(first, bindings.size()), node.type());
      if (parameters.isEmpty()) {
        return children.get(0);
      }
      bindings = Node.join(bindings.subList(0, first), parameters);
    }
    Type type = node.form() == Form.OPERATOR ? node.type() : from(node.type());
    return new Node(node.form(), type, node.text(), bindings, children);
  }

  private Type from(Type type) {
    if (type instanceof Arrow other) {
      return other.equals(arrow)
          ? from(other.to())
          : new Arrow(from(other.from()), from(other.to()));
    }
    return type;
  }

  /** Returns the parameters or arguments, of a function of that type, that remain. */
  private <T> List<T> kept(List<T> items, Type function) {
    List<T> kept = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      if (!function.after(i).equals(arrow)) {
        kept.add(items.get(i));
      }
    }
    return kept;
  }
}
