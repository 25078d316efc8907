package dev.fd4.testkit.print;

import static java.util.stream.Collectors.joining;

import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import java.util.ArrayList;
import java.util.List;

/** Writes a tree as KLambda, by way of S-expressions: strings for atoms, and lists. */
public final class KlSource {
  private KlSource() {}

  public static String of(Node root) {
    List<Node> forms = root.form() == Node.Form.SEQUENCE ? root.children() : List.of(root);
    return forms.stream()
        .map(form -> write(expression(form), new StringBuilder()))
        .collect(joining("\n"));
  }

  private static Object expression(Node node) {
    List<Object> parts = new ArrayList<>();
    for (Node child : node.children()) {
      parts.add(expression(child));
    }
    List<String> names = node.bindings().stream().map(Binding::name).toList();
    return switch (node.form()) {
      case LITERAL, VARIABLE -> node.text();
      case FUNCTION -> Node.join(List.of("lambda", names.get(0)), parts);
      case LET -> Node.join(List.of("let", names.get(0)), parts);
      case DEFUN -> Node.join(List.of("defun", node.text(), names), parts);
      case OPERATOR, CALL -> Node.join(List.of(node.text()), parts);
      case IF -> Node.join(List.of("if"), parts);
      case SEQUENCE -> Node.join(List.of("do"), parts);
      case APPLY -> parts;
      case COND -> cond(parts);
      case LIST -> list(parts);
      case EVAL -> List.of("eval-kl", quote(parts.get(0)));
      case FIX -> throw new IllegalArgumentException("KLambda has no fixpoint form");
    };
  }

  private static Object cond(List<Object> parts) {
    List<Object> form = new ArrayList<>(List.of("cond"));
    for (int i = 0; i < parts.size(); i += 2) {
      form.add(parts.subList(i, i + 2));
    }
    return form;
  }

  private static Object list(List<?> elements) {
    Object list = List.of();
    for (int i = elements.size() - 1; i >= 0; i--) {
      list = List.of("cons", elements.get(i), list);
    }
    return list;
  }

  /** Returns code that builds {@code code}. A variable of the scope around it gives its value. */
  private static Object quote(Object code) {
    return code instanceof List<?> form ? list(form.stream().map(KlSource::quote).toList()) : code;
  }

  private static StringBuilder write(Object expression, StringBuilder text) {
    if (!(expression instanceof List<?> form)) {
      return text.append(expression);
    }
    text.append('(');
    for (int i = 0; i < form.size(); i++) {
      write(form.get(i), text.append(i == 0 ? "" : " "));
    }
    return text.append(')');
  }
}
