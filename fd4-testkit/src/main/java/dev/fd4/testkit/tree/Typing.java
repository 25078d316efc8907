package dev.fd4.testkit.tree;

import dev.fd4.core.walk.Env;
import dev.fd4.testkit.tree.Type.Base;
import java.util.List;

/** The typing rules of trees. For KLambda they say only that every variable is bound. */
final class Typing {
  private Typing() {}

  /** Returns whether a tree is closed and every node has the type that it claims. */
  static boolean holds(Node root) {
    return holds(root, Env.empty());
  }

  private static boolean holds(Node node, Env<Binding> scope) {
    int last = node.children().size() - 1;
    for (int i = 0; i <= last; i++) {
      Binding[] bound = i == last ? node.bindings().toArray(new Binding[0]) : new Binding[0];
      if (!holds(node.child(i), scope.pushAll(bound))) {
        return false;
      }
    }
    return node.form() == Node.Form.VARIABLE
        ? isBound(node, scope)
        : node.type() == Base.ANY || followsFromChildren(node);
  }

  private static boolean isBound(Node variable, Env<Binding> scope) {
    for (Env<Binding> env = scope; env.size() > 0; env = env.pop()) {
      if (env.get(0).name().equals(variable.text())) {
        return env.get(0).type().equals(variable.type());
      }
    }
    return false;
  }

  private static boolean followsFromChildren(Node node) {
    List<Type> children = node.children().stream().map(Node::type).toList();
    List<Type> parameters = Node.types(node.parameters());
    int last = children.size() - 1;
    Type type = node.type();
    return switch (node.form()) {
      case FUNCTION, FIX -> type.equals(Type.function(parameters, children.get(0)));
      case APPLY -> children.get(0).equals(Type.function(children.subList(1, last + 1), type));
      case LET -> children.equals(Node.join(parameters, List.of(type)));
      case IF -> type.equals(children.get(1)) && type.equals(children.get(2));
      // Operands have base types, which only a print used as a function could fail to keep.
      default -> children.stream().allMatch(Base.class::isInstance);
    };
  }
}
