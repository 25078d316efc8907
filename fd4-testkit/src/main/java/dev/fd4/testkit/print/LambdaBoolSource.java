package dev.fd4.testkit.print;

import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Type;

/** Writes a tree as λ-bool, in which a {@code let} is a function applied on the spot. */
public final class LambdaBoolSource {
  private LambdaBoolSource() {}

  public static String of(Node node) {
    if (node.form() == Node.Form.LITERAL && node.type() == Type.Base.BOOL) {
      return node.text().equals("true") ? "True" : "False";
    }
    return switch (node.form()) {
      case FUNCTION -> function(node);
      case LET -> "(" + function(node) + ") (" + of(node.child(0)) + ")";
      case IF -> Infix.conditional("if", node, LambdaBoolSource::of);
      default -> Infix.expression(node, LambdaBoolSource::of);
    };
  }

  private static String function(Node node) {
    StringBuilder text = new StringBuilder();
    for (Binding binding : node.bindings()) {
      text.append('\\').append(binding.name());
      text.append(binding.annotated() ? " : " + binding.type().show("Nat", "Bool") : "");
      text.append(". ");
    }
    return text + of(node.body());
  }
}
