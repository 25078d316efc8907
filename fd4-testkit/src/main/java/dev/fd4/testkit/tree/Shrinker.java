package dev.fd4.testkit.tree;

import dev.fd4.testkit.tree.Node.Form;
import dev.fd4.testkit.tree.Type.Arrow;
import dev.fd4.testkit.tree.Type.Base;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proposes simpler programs. The rewrites need not keep the meaning, and are free to break scopes
 * and types: only results that are lighter, closed and well typed get out.
 */
public final class Shrinker {
  private static final int NODE_WEIGHT = 3;

  private Shrinker() {}

  /** Returns the programs one rewrite away from {@code root}, the boldest first. */
  public static Stream<Node> shrinks(Node root) {
    int weight = weight(root);
    return Stream.concat(anywhere(root), withoutAParameter(root))
        .filter(candidate -> weight(candidate) < weight && Typing.holds(candidate))
        .distinct();
  }

  /** Returns the measure that every shrink lowers, so that shrinking ends. */
  public static int weight(Node node) {
    int weight = NODE_WEIGHT + node.bindings().size();
    if (node.children().isEmpty()) {
      weight +=
          switch (node.text()) {
            case "0", "true" -> 0;
            case "1", "false" -> 1;
            default -> 2;
          };
    }
    for (Node child : node.children()) {
      weight += weight(child);
    }
    return weight;
  }

  private static Stream<Node> anywhere(Node node) {
    return Stream.concat(
        replacements(node).stream(),
        each(node.children(), i -> anywhere(node.child(i)).map(c -> node.withChild(i, c))));
  }

  private static List<Node> replacements(Node node) {
    List<Node> found = new ArrayList<>(constants(node.type()));
    node.nodes()
        .skip(1)
        .filter(part -> part.type().equals(node.type()))
        .sorted(Comparator.comparingInt(Shrinker::weight))
        .forEach(found::add);
    for (int i = 0; i < node.children().size(); i++) {
      found.addAll(withoutChild(node, i));
    }
    if (node.form() == Form.FIX) {
      found.add(Node.function(node.parameters(), node.body()));
    }
    return found;
  }

  private static List<Node> constants(Type type) {
    if (type instanceof Arrow arrow) {
      List<Binding> unused = List.of(new Binding("u", arrow.from(), true));
      return constants(arrow.to()).stream().map(body -> Node.function(unused, body)).toList();
    }
    List<Object> values =
        switch ((Base) type) {
          case INT -> List.of(0, 1);
          case BOOL -> List.of(true, false);
          case ANY -> List.of(0, 1, true, false);
        };
    return values.stream().map(value -> Node.literal(type, value)).toList();
  }

  private static List<Node> withoutChild(Node node, int i) {
    List<Node> rest = without(node.children(), i);
    return switch (node.form()) {
      case SEQUENCE, LIST -> rest.size() < 2 ? List.of() : List.of(node.withChildren(rest));
      case COND -> i % 2 == 0 ? List.of(node.withChildren(without(rest, i))) : List.of();
      case LET -> i < node.bindings().size() ? List.of(inline(node, i)) : List.of();
      case APPLY -> reduce(node, i - 1);
      default -> List.of();
    };
  }

  private static Node inline(Node let, int i) {
    Node body = substitute(let.body(), let.bindings().get(i).name(), let.child(i));
    List<Node> values = without(let.children().subList(0, let.bindings().size()), i);
    return values.isEmpty() ? body : Node.let(without(let.bindings(), i), values, body);
  }

  /** Substitutes one argument into a function that is applied on the spot. */
  private static List<Node> reduce(Node call, int i) {
    Node function = call.child(0);
    if (function.form() != Form.FUNCTION || i < 0 || i >= function.bindings().size()) {
      return List.of();
    }
    List<Node> arguments = call.children().subList(1, call.children().size());
    Node body = substitute(function.body(), function.bindings().get(i).name(), arguments.get(i));
    List<Binding> parameters = without(function.bindings(), i);
    Node rest = parameters.isEmpty() ? body : Node.function(parameters, body);
    return List.of(arguments.size() == 1 ? rest : Node.apply(rest, without(arguments, i)));
  }

  private static Node substitute(Node node, String name, Node value) {
    if (node.form() == Form.VARIABLE) {
      return node.text().equals(name) ? value : node;
    }
    List<Node> children = new ArrayList<>(node.children());
    int open = children.size() - (node.binds(name) ? 1 : 0);
    for (int i = 0; i < open; i++) {
      children.set(i, substitute(children.get(i), name, value));
    }
    return node.withChildren(children);
  }

  private static Stream<Node> withoutAParameter(Node root) {
    return root.nodes()
        .flatMap(
            node ->
                node.form() == Form.DEFUN
                    ? each(node.bindings(), i -> Stream.of(drop(root, node.text(), i)))
                    : node.bindings().stream().flatMap(f -> withoutAParameter(root, f)));
  }

  private static Stream<Node> withoutAParameter(Node root, Binding function) {
    return each(function.type().parameters(), i -> Stream.of(drop(root, function.name(), i)));
  }

  /** Takes parameter {@code i} from the function {@code name}, and the argument from its calls. */
  private static Node drop(Node node, String name, int i) {
    List<Node> children = new ArrayList<>(node.children());
    children.replaceAll(child -> drop(child, name, i));
    List<Binding> bindings = new ArrayList<>(node.bindings());
    bindings.replaceAll(
        b -> b.name().equals(name) ? new Binding(name, drop(b.type(), i), b.annotated()) : b);
    Type type = node.type();
    if (names(node, name)) {
      type = drop(type, i);
      children = node.form() == Form.CALL ? without(children, i) : children;
      bindings = without(bindings, node.form() == Form.FIX ? i + 1 : i);
      if (node.form() == Form.FIX && bindings.size() == 1) {
        return node;
      }
    } else if (node.form() == Form.APPLY && names(node.child(0), name) && children.size() > 2) {
      children = without(children, i + 1);
    } else if (node.form() == Form.LET && node.bindings().get(0).name().equals(name)) {
      Node value = children.get(0);
      if (value.form() == Form.FUNCTION && value.bindings().size() > 1) {
        children.set(0, Node.function(without(value.bindings(), i), value.body()));
      }
    }
    return new Node(node.form(), type, node.text(), bindings, children);
  }

  private static Type drop(Type type, int i) {
    if (type instanceof Arrow arrow) {
      return i == 0 ? arrow.to() : new Arrow(arrow.from(), drop(arrow.to(), i - 1));
    }
    return type;
  }

  private static boolean names(Node node, String name) {
    return name.equals(node.form() == Form.FIX ? node.bindings().get(0).name() : node.text());
  }

  private static <T> List<T> without(List<T> list, int index) {
    List<T> rest = new ArrayList<>(list);
    if (index < rest.size()) {
      rest.remove(index);
    }
    return rest;
  }

  private static Stream<Node> each(List<?> list, Function<Integer, Stream<Node>> rewrites) {
    return IntStream.range(0, list.size()).boxed().flatMap(rewrites);
  }
}
