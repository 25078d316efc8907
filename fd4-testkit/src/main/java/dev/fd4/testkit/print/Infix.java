package dev.fd4.testkit.print;

import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Node.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What the typed languages write alike. Every compound operand is bracketed. */
final class Infix {
  private Infix() {}

  /** Writes a literal, a variable, an application or an operation. */
  static String expression(Node node, Function<Node, String> writer) {
    List<String> words = new ArrayList<>();
    for (Node child : node.children()) {
      boolean atom = child.form() == Form.LITERAL || child.form() == Form.VARIABLE;
      words.add(atom ? writer.apply(child) : "(" + writer.apply(child) + ")");
    }
    if (node.form() != Form.APPLY) {
      words.add(words.size() / 2, node.text());
    }
    return String.join(" ", words);
  }

  static String conditional(String keyword, Node node, Function<Node, String> writer) {
    return (keyword + " " + writer.apply(node.child(0)))
        + (" then " + writer.apply(node.child(1)))
        + (" else " + writer.apply(node.child(2)));
  }
}
