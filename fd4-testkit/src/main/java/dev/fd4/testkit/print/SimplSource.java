package dev.fd4.testkit.print;

import static java.util.stream.Collectors.joining;

import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Type;

/** Writes a tree as simPL. */
public final class SimplSource {
  private SimplSource() {}

  public static String of(Node node) {
    return switch (node.form()) {
      case FUNCTION -> "fun " + function(node);
      case FIX -> "recfun " + node.bindings().get(0).name() + " " + function(node);
      case LET -> let(node);
      case IF -> Infix.conditional("if", node, SimplSource::of) + " end";
      default -> Infix.expression(node, SimplSource::of);
    };
  }

  private static String function(Node node) {
    return annotation(node.bindings().get(0).annotated(), node.type())
        + node.parameters().stream().map(Binding::name).collect(joining(" "))
        + " -> "
        + of(node.body())
        + " end";
  }

  private static String let(Node node) {
    StringBuilder text = new StringBuilder("let ");
    for (int i = 0; i < node.bindings().size(); i++) {
      Binding binding = node.bindings().get(i);
      text.append(annotation(i > 0 || binding.annotated(), binding.type()));
      text.append(binding.name()).append(" = ").append(of(node.child(i))).append(' ');
    }
    String result = annotation(node.bindings().get(0).annotated(), node.type());
    return text + "in " + result + of(node.body()) + " end";
  }

  private static String annotation(boolean wanted, Type type) {
    return wanted ? "{" + type.show("int", "bool") + "} " : "";
  }
}
