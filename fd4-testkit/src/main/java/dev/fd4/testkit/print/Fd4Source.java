package dev.fd4.testkit.print;

import static java.util.stream.Collectors.joining;

import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Node.Form;
import dev.fd4.testkit.tree.Type;
import java.util.List;

/** Writes a tree as FD4. The outermost {@code let}s become declarations if the first has a type. */
public final class Fd4Source {
  private Fd4Source() {}

  public static String of(Node root) {
    if (root.form() != Form.LET || !root.bindings().get(0).annotated()) {
      return expression(root);
    }
    return declarations(root, "let main = ");
  }

  /**
   * Writes a tree as the course's compiler takes it, given that each of its bindings is annotated.
   */
  public static String declarations(Node root) {
    return declarations(root, "let main : " + type(root.type()) + " = ");
  }

  private static String declarations(Node root, String last) {
    StringBuilder text = new StringBuilder();
    Node node = root;
    for (; node.form() == Form.LET; node = node.body()) {
      text.append(declaration(node)).append('\n');
    }
    return text + last + expression(node);
  }

  private static String expression(Node node) {
    return switch (node.form()) {
      case FUNCTION -> "fun" + binders(node.bindings()) + " -> " + expression(node.body());
      case FIX -> "fix" + binders(node.bindings()) + " -> " + expression(node.body());
      case LET -> declaration(node) + " in " + expression(node.body());
      case IF -> Infix.conditional("ifz", node, Fd4Source::expression);
      default -> Infix.expression(node, Fd4Source::expression);
    };
  }

  /** Uses the sugar for a function where the name and the result's type allow it. */
  private static String declaration(Node let) {
    Binding name = let.bindings().get(0);
    Node value = let.child(0);
    boolean recursive = value.form() == Form.FIX && value.bindings().get(0).equals(name);
    boolean sugared = recursive || (value.form() == Form.FUNCTION && name.annotated());
    Node body = sugared ? value.body() : value;
    return (recursive ? "let rec " : "let ")
        + name.name()
        + (sugared ? binders(value.parameters()) : "")
        + (name.annotated() ? " : " + type(body.type()) : "")
        + " = "
        + expression(body);
  }

  private static String binders(List<Binding> bindings) {
    return bindings.stream()
        .map(b -> b.annotated() ? " (" + b.name() + " : " + type(b.type()) + ")" : " " + b.name())
        .collect(joining());
  }

  private static String type(Type type) {
    return type.show("Nat", "Bool");
  }
}
