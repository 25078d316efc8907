package dev.fd4.testkit.fuzz;

import static dev.fd4.testkit.tree.Type.Base.ANY;
import static dev.fd4.testkit.tree.Type.Base.INT;

import dev.fd4.testkit.generate.Family;
import dev.fd4.testkit.print.Fd4Source;
import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Node.Form;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes a tree as a program that prints its own result, and that keeps to the options. Since that
 * is done anew for each tree, it holds for whatever shrinking makes.
 */
final class Standalone {
  /** Writes characters beyond ASCII as numbers, and anything opaque as a question mark. */
  private static final String PRINTER =
      """
     (defun fuzz-char (C) (if (< C 127) (write-byte C (value *stoutput*)) (fuzz-text (str C))))
     (defun fuzz-text (S) (if (= S "") 0 (do (fuzz-char (string->n (pos S 0))) (fuzz-text (tlstr S)))))
     (defun fuzz-pair (A B) (do (fuzz-char 40) (do (fuzz-show A) (do (fuzz-char 32) (do (fuzz-show B) (fuzz-char 41))))))
     (defun fuzz-show (X) (cond ((cons? X) (fuzz-pair (hd X) (tl X))) ((number? X) (fuzz-text (str X))) ((string? X) (fuzz-text X)) ((= X true) (fuzz-char 84)) ((= X false) (fuzz-char 70)) ((= X ()) (fuzz-char 46)) (true (fuzz-char 63))))
     """;

  private static final Set<String> SPECIAL = Set.of("and", "or", "trap-error", "freeze");
  private static final Set<String> TESTS =
      Set.of(
          "<",
          ">",
          "<=",
          ">=",
          "=",
          "and",
          "or",
          "true",
          "false",
          "number?",
          "string?",
          "cons?",
          "absvector?");
  private static final Set<String> HARMLESS =
      Set.of("+", "-", "*", "cons", "cn", "<", ">", "<=", ">=");

  private final Scope options;
  private int temporaries;

  private Standalone(Scope options) {
    this.options = options;
  }

  static String of(Node tree, Scope options) {
    Standalone writer = new Standalone(options);
    Family family = options.family();
    return switch (family) {
      case FD4 -> Fd4Source.declarations(writer.adapt(printing(tree)));
      case KLAMBDA -> PRINTER + family.print(writer.showing(tree));
      default -> family.print(writer.adapt(tree));
    };
  }

  private static Node printing(Node node) {
    return node.form() == Form.LET
        ? Node.let(node.bindings(), List.of(node.child(0)), printing(node.body()))
        : Node.operator(INT, "print \"\"", node);
  }

  private Node showing(Node tree) {
    List<Node> forms =
        new ArrayList<>(tree.form() == Form.SEQUENCE ? tree.children() : List.of(tree));
    // A definition stays at the top level, which is the only place where every port takes one.
    boolean defines = forms.get(forms.size() - 1).form() == Form.DEFUN;
    Node last = defines ? Node.literal(ANY, 0) : forms.remove(forms.size() - 1);
    forms.add(Node.untyped(Form.CALL, "fuzz-show", List.of(last)));
    forms.add(Node.untyped(Form.CALL, "fuzz-char", List.of(Node.literal(ANY, 10))));
    return Node.untyped(Form.SEQUENCE, "", forms.stream().map(this::adapt).toList());
  }

  private Node adapt(Node original) {
    List<Binding> stated =
        original.bindings().stream().map(b -> new Binding(b.name(), b.type(), true)).toList();
    Node node =
        new Node(
            original.form(),
            original.type(),
            text(original),
            stated,
            original.children().stream().map(this::adapt).toList());
    if (options.family() != Family.KLAMBDA) {
      return node;
    }
    if (options.portable()) {
      return portable(node);
    }
    // The wording of a primitive's error is each implementation's own.
    return node.text().equals("error-to-string")
        ? Node.untyped(Form.SEQUENCE, "", List.of(node, Node.literal(ANY, "\"error\"")))
        : node;
  }

  private String text(Node node) {
    String text = node.text();
    if (node.form() == Form.LITERAL && text.matches("-?[0-9]+")) {
      BigInteger most =
          options.maxInteger().map(BigInteger::valueOf).orElse(new BigInteger(text).abs());
      return new BigInteger(text).min(most).max(most.negate()).toString();
    }
    // How a label beyond plain ASCII comes out depends on the locale.
    return text.startsWith("print ") && !text.matches("print \"[a-z =]*\"") ? "print \"c\"" : text;
  }

  private Node portable(Node node) {
    List<Node> parts = node.children();
    if (node.form() == Form.OPERATOR
        && (node.text().equals("and") || node.text().equals("or"))
        && !TESTS.contains(node.body().text())) {
      return node.withChildren(
          List.of(
              parts.get(0),
              Node.conditional(node.body(), Node.literal(ANY, true), Node.literal(ANY, false))));
    }
    boolean call =
        switch (node.form()) {
          case OPERATOR -> !SPECIAL.contains(node.text());
          case CALL, APPLY, LIST -> true;
          default -> false;
        };
    return call && parts.stream().filter(part -> !isHarmless(part)).count() > 1
        ? inOrder(node)
        : node;
  }

  /** Names the operands whose order could matter, one after another. */
  private Node inOrder(Node call) {
    List<Node> operands = new ArrayList<>(call.children());
    Map<Binding, Node> named = new LinkedHashMap<>();
    for (int i = 0; i < operands.size(); i++) {
      if (!isHarmless(operands.get(i))) {
        Binding name = Binding.untyped("T" + temporaries++);
        named.put(name, operands.set(i, Node.variable(name)));
      }
    }
    Node result = call.withChildren(operands);
    List<Map.Entry<Binding, Node>> lets = new ArrayList<>(named.entrySet());
    for (int i = lets.size() - 1; i >= 0; i--) {
      result = Node.let(List.of(lets.get(i).getKey()), List.of(lets.get(i).getValue()), result);
    }
    return result;
  }

  private static boolean isHarmless(Node node) {
    return switch (node.form()) {
      case LITERAL, VARIABLE, FUNCTION -> true;
      case LIST -> node.children().stream().allMatch(Standalone::isHarmless);
      case OPERATOR ->
          node.text().equals("freeze")
              || (node.text().equals("value") && node.body().text().equals("*stoutput*"))
              || (HARMLESS.contains(node.text())
                  && node.children().stream().allMatch(Standalone::isHarmless));
      default -> false;
    };
  }
}
