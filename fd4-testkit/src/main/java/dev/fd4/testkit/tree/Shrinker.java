package dev.fd4.testkit.tree;

import dev.fd4.testkit.tree.Node.Form;
import dev.fd4.testkit.tree.Type.Arrow;
import dev.fd4.testkit.tree.Type.Base;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proposes simpler programs. The rewrites need not keep the meaning, and are free to break scopes
 * and types: only results that are lighter, closed and well typed get out.
 */
public final class Shrinker {
  private static final int NODE_WEIGHT = 3;
  private static final int SMALL_NODES = 40;

  private Shrinker() {}

  /** Returns the programs one rewrite away from {@code root}, the boldest first. */
  public static Stream<Node> shrinks(Node root) {
    int weight = weight(root);
    Stream<Node> global =
        Stream.concat(ParameterRemoval.candidates(root), ArrowRemoval.candidates(root));
    return Stream.concat(anywhere(root), global)
        .filter(candidate -> weight(candidate) < weight && Typing.holds(candidate))
        .distinct();
  }

  /**
   * Shrinks a program for as long as {@code fails} holds. It works through the nodes in turn, and
   * stays at one while it gains there, so that it does not try the earlier ones again and again.
   */
  public static Node minimize(Node root, Predicate<Node> fails) {
    Set<Node> tried = new HashSet<>();
    Node best = root;
    for (int before = Integer.MAX_VALUE; weight(best) < before; ) {
      before = weight(best);
      for (int place = 0; place <= size(best); ) {
        int weight = weight(best);
        Stream<Node> candidates =
            place < size(best)
                ? at(best, place)
                : Stream.concat(ParameterRemoval.candidates(best), ArrowRemoval.candidates(best));
        Optional<Node> simpler =
            candidates
                .filter(c -> weight(c) < weight && Typing.holds(c) && tried.add(c) && fails.test(c))
                .findFirst();
        best = simpler.orElse(best);
        place += simpler.isPresent() ? 0 : 1;
      }
    }
    return best;
  }

  private static int size(Node node) {
    int size = 1;
    for (Node child : node.children()) {
      size += size(child);
    }
    return size;
  }

  /**
   * Rewrites the node at that place, counting parents first. A large one gives way only to its
   * children.
   */
  private static Stream<Node> at(Node node, int place) {
    if (place == 0) {
      return replacements(node, SMALL_NODES).stream();
    }
    int child = 0;
    int rest = place - 1;
    while (rest >= size(node.child(child))) {
      rest -= size(node.child(child++));
    }
    int index = child;
    return at(node.child(index), rest).map(simpler -> node.withChild(index, simpler));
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
        replacements(node, Integer.MAX_VALUE).stream(),
        each(node.children(), i -> anywhere(node.child(i)).map(c -> node.withChild(i, c))));
  }

  private static List<Node> replacements(Node node, int mostNodes) {
    List<Node> found = new ArrayList<>(constants(node.type()));
    (size(node) <= mostNodes ? node.nodes().skip(1) : node.children().stream())
        .filter(part -> part.type().equals(node.type()))
        .sorted(Comparator.comparingInt(Shrinker::weight))
        .forEach(found::add);
    for (int i = 0; i < node.children().size(); i++) {
      found.addAll(withoutChild(node, i));
    }
    if (node.form() == Form.FIX) {
      found.add(Node.function(node.parameters(), node.body()));
    }
    if (node.form() == Form.APPLY) {
      found.addAll(regrouped(node));
    }
    return found;
  }

  /** Makes one call of {@code (f a) b}, and a {@code let} of a function applied on the spot. */
  private static List<Node> regrouped(Node call) {
    Node function = call.child(0);
    List<Node> arguments = call.children().subList(1, call.children().size());
    if (function.form() == Form.APPLY || function.form() == Form.CALL) {
      List<Node> all = Node.join(function.children(), arguments);
      return List.of(new Node(function.form(), call.type(), function.text(), List.of(), all));
    }
    boolean redex = function.form() == Form.FUNCTION && function.bindings().size() == 1;
    return redex && arguments.size() == 1
        ? List.of(Node.let(function.bindings(), arguments, function.body()))
        : List.of();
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

  /** Returns a copy of a list, less the element at {@code index} if it has one. */
  static <T> List<T> without(List<T> list, int index) {
    List<T> rest = new ArrayList<>(list);
    if (index < rest.size()) {
      rest.remove(index);
    }
    return rest;
  }

  static Stream<Node> each(List<?> list, Function<Integer, Stream<Node>> rewrites) {
    return IntStream.range(0, list.size()).boxed().flatMap(rewrites);
  }
}
