package dev.fd4.testkit.generate;

import static dev.fd4.testkit.generate.Dice.option;
import static dev.fd4.testkit.tree.Type.Base.BOOL;
import static dev.fd4.testkit.tree.Type.Base.INT;

import dev.fd4.testkit.generate.Dialect.Operator;
import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Type;
import dev.fd4.testkit.tree.Type.Arrow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Generates well-typed programs by reading the typing rules backward: each method makes a term of a
 * given type in a given scope, of about {@code size} nodes. Every program ends, since a recursive
 * function is only ever called with a small counter, or by itself with a smaller one.
 */
public final class TypedGenerator {
  /** Few, so that they shadow each other. */
  private static final List<String> NAMES = List.of("x", "y", "z", "f", "g", "h", "k");

  private static final List<String> LABELS = List.of("a", "b ", "x = ", "ñ→", "\\\"\\n");
  private static final Node ONE = Node.literal(INT, 1);

  private final Dialect dialect;
  private final Dice dice;
  private final int annotatedPercent;
  private int freshNames;

  /** A name in scope. A recursive function's first argument must come from {@code counter}. */
  private record Entry(Binding binding, @Nullable Supplier<Node> counter) {}

  private TypedGenerator(Dialect dialect, long seed) {
    this.dialect = dialect;
    this.dice = new Dice(seed);
    this.annotatedPercent = dice.pick(List.of(0, 60, 100));
  }

  /** Returns the program that {@code seed} stands for. */
  public static Node generate(Dialect dialect, long seed, boolean lengthy) {
    TypedGenerator generator = new TypedGenerator(dialect, seed);
    return lengthy
        ? generator.longLoop()
        : generator.declarations(generator.dice.between(1, 3), List.of());
  }

  private Node declarations(int count, List<Entry> scope) {
    int size = dice.between(6, 20) * dice.scale();
    if (count == 0) {
      return dice.percent(3) ? term(functionType(), scope, size) : uses(scope, size);
    }
    Function<List<Entry>, Node> rest = inner -> declarations(count - 1, inner);
    return dialect.recurses() && dice.percent(35)
        ? letRec(type(), scope, size, rest)
        : let(dice.percent(80) ? functionType() : type(), scope, size, rest);
  }

  /** Makes the program's result depend on a call of each function that it has declared. */
  private Node uses(List<Entry> scope, int size) {
    Node sum = term(INT, scope, size / 2);
    for (Entry entry : scope) {
      Node use = call(entry, entry.binding.type().parameters().size(), scope, size / 2);
      Node number = use.type() == INT ? use : Node.conditional(use, ONE, literal(INT));
      sum = Node.operator(INT, "+", sum, dialect == Dialect.FD4 ? print(number) : number);
    }
    return sum;
  }

  private Node term(Type type, List<Entry> scope, int size) {
    if (size <= 1) {
      return leaf(type, scope);
    }
    int half = size / 2;
    List<Entry> callable = scope.stream().filter(e -> argumentsUntil(type, e) > 0).toList();
    List<Operator> operators = dialect.operators(type);
    return dice.choose(
        List.of(
            option(callable.isEmpty() ? 0 : 12, () -> call(type, callable, scope, size)),
            option(operators.isEmpty() ? 0 : 10, () -> operation(operators, scope, size)),
            option(type instanceof Arrow ? 14 : 0, () -> function(type, scope, size)),
            option(type == INT && scope.size() > 2 ? 3 : 0, () -> combination(scope)),
            option(4, () -> conditional(type, scope, size)),
            option(
                type == INT && size > 8 && dice.percent(15) ? 2 : 0,
                () -> padded(term(INT, scope, half), scope)),
            option(4, () -> let(type(), scope, half, inner -> term(type, inner, half))),
            option(3, () -> application(type, scope, size)),
            option(dialect.recurses() && size > 8 ? 2 : 0, () -> loop(type, scope, size))));
  }

  private Node leaf(Type type, List<Entry> scope) {
    List<Node> variables = variables(type, scope);
    if (!variables.isEmpty() && dice.percent(75)) {
      return dice.pickRecent(variables);
    }
    if (dialect == Dialect.FD4 && type.equals(new Arrow(INT, INT)) && dice.percent(25)) {
      return Node.operator(type, printKeyword());
    }
    return type instanceof Arrow ? leafFunction(type, scope) : literal(type);
  }

  /** Its body has only leaves of base types, so that making a leaf always ends. */
  private Node leafFunction(Type type, List<Entry> scope) {
    List<Binding> parameters = bindings(type.parameters());
    List<Entry> inner = bind(scope, parameters);
    Type result = type.after(parameters.size());
    List<Operator> operators = dialect.operators(result);
    if (result == INT && dice.percent(20)) {
      return Node.function(parameters, combination(inner));
    }
    boolean plain = operators.isEmpty() || dice.percent(30);
    return Node.function(parameters, plain ? leaf(result, inner) : operation(operators, inner, 2));
  }

  private Node literal(Type type) {
    if (type == BOOL) {
      return Node.literal(BOOL, dice.percent(50));
    }
    if (dialect == Dialect.SIMPL && dice.atEdge()) {
      Node lowest = Node.operator(INT, "~", Node.literal(INT, Long.MAX_VALUE));
      return dice.pick(List.of(Node.operator(INT, "-", lowest, ONE), Node.operator(INT, "~", ONE)));
    }
    return Node.literal(INT, dice.natural());
  }

  private Node operation(List<Operator> operators, List<Entry> scope, int size) {
    Operator operator = dice.pick(operators);
    if (operator.arity() == 1) {
      Node operand = term(operator.operand(), scope, size - 1);
      return dialect == Dialect.FD4
          ? print(operand)
          : Node.operator(operator.result(), operator.name(), operand);
    }
    int share = dice.between(1, size - 1);
    Node left = term(operator.operand(), scope, share);
    Node right =
        operator.name().equals("/") && dice.percent(60)
            ? Node.literal(INT, dice.between(1, 7))
            : term(operator.operand(), scope, size - 1 - share);
    return Node.operator(operator.result(), operator.name(), left, right);
  }

  /** Uses most integers in scope, so that closures capture many and a mixed-up slot shows. */
  private Node combination(List<Entry> scope) {
    Node result = literal(INT);
    for (Node variable : variables(INT, scope)) {
      if (dice.percent(80)) {
        String name = dice.percent(60) ? "+" : dialect == Dialect.LAMBDA_BOOL ? "*" : "-";
        result = Node.operator(INT, name, result, variable);
      }
    }
    return result;
  }

  /** Makes a number large to look at, since compilers treat large terms differently. */
  private Node padded(Node number, List<Entry> scope) {
    Node pad = dice.percent(50) ? ONE : leaf(INT, scope);
    Node sum = number;
    for (int i = dice.between(16, 24); i > 0; i--) {
      sum = Node.operator(INT, "+", pad, sum);
    }
    return sum;
  }

  private Node print(Node operand) {
    return Node.operator(INT, printKeyword(), operand);
  }

  private String printKeyword() {
    return "print \"" + dice.pick(LABELS) + "\"";
  }

  private Node conditional(Type type, List<Entry> scope, int size) {
    Node condition =
        dialect == Dialect.FD4 && dice.percent(20)
            ? distance(scope)
            : term(dialect.condition(), scope, size / 3);
    return Node.conditional(condition, term(type, scope, size / 3), term(type, scope, size / 3));
  }

  /** FD4 tests equality by the distance between two numbers. This is that, or something like it. */
  private Node distance(List<Entry> scope) {
    Node a = leaf(INT, scope);
    Node b = dice.percent(30) ? a : leaf(INT, scope);
    Node back =
        Node.operator(
            INT,
            "-",
            dice.percent(65) ? b : leaf(INT, scope),
            dice.percent(65) ? a : leaf(INT, scope));
    return Node.operator(INT, "+", Node.operator(INT, "-", a, b), back);
  }

  /** Takes some of the type's parameters at once, so that calls give too many or too few. */
  private Node function(Type type, List<Entry> scope, int size) {
    List<Type> types = type.parameters();
    int count = dice.percent(60) ? types.size() : dice.between(1, types.size());
    List<Binding> parameters = bindings(types.subList(0, count));
    return Node.function(parameters, term(type.after(count), bind(scope, parameters), size - 1));
  }

  private Node application(Type type, List<Entry> scope, int size) {
    List<Type> types = dice.several(dice.between(1, 3), i -> type());
    Node function = term(Type.function(types, type), scope, size / 2);
    return Node.apply(function, terms(types, scope, size / 2));
  }

  private Node call(Type type, List<Entry> callable, List<Entry> scope, int size) {
    Entry entry = dice.pickRecent(callable);
    return call(entry, argumentsUntil(type, entry), scope, size);
  }

  private Node call(Entry entry, int count, List<Entry> scope, int size) {
    Node function = Node.variable(entry.binding);
    List<Node> arguments = terms(function.type().parameters().subList(0, count), scope, size - 1);
    if (entry.counter != null) {
      arguments.set(0, entry.counter.get());
    }
    int first = dice.percent(25) ? dice.between(0, count) : 0;
    if (first > 0) {
      function = Node.apply(function, arguments.subList(0, first));
    }
    return first == count ? function : Node.apply(function, arguments.subList(first, count));
  }

  private Node let(Type type, List<Entry> scope, int size, Function<List<Entry>, Node> body) {
    boolean pair = dialect == Dialect.SIMPL && dice.percent(25);
    List<Type> types = pair ? List.of(type, type()) : List.of(type);
    List<Binding> bindings = bindings(types);
    return Node.let(bindings, terms(types, scope, size), body.apply(bind(scope, bindings)));
  }

  private Node letRec(Type result, List<Entry> scope, int size, Function<List<Entry>, Node> body) {
    Node fix = fix(result, scope, size);
    Binding self = fix.bindings().get(0);
    Entry entry = new Entry(self, this::turns);
    return Node.let(List.of(self), List.of(fix), body.apply(Node.join(scope, List.of(entry))));
  }

  private Node loop(Type type, List<Entry> scope, int size) {
    Node fix = fix(type, scope, size - 4);
    List<Node> arguments = terms(Node.types(fix.parameters()), scope, 4);
    arguments.set(0, turns());
    return Node.apply(fix, arguments);
  }

  private Node longLoop() {
    return let(
        functionType(),
        List.of(),
        8,
        scope -> {
          Node loop = loop(INT, scope, 12);
          List<Node> arguments =
              new ArrayList<>(loop.children().subList(1, loop.children().size()));
          arguments.set(0, Node.literal(INT, dice.manyTurns()));
          return Node.apply(loop.child(0), arguments);
        });
  }

  private Node turns() {
    return Node.literal(INT, dice.between(1, dice.percent(90) ? 4 : 12));
  }

  /** Makes {@code fix f n ... -> if n is 0 then base else step}, where step calls f on n - 1. */
  private Node fix(Type result, List<Entry> scope, int size) {
    Binding counter = binding("n" + freshNames++, INT);
    List<Binding> parameters = Node.join(List.of(counter), bindings(types(dice.arity(1) - 1)));
    Binding self = binding("r" + freshNames++, Type.function(Node.types(parameters), result));
    Node n = Node.variable(counter);
    Entry again = new Entry(self, () -> Node.operator(INT, "-", n, ONE));
    List<Entry> inner = bind(scope, parameters);
    List<Entry> recursive = Node.join(inner, List.of(again));
    Node step = call(again, parameters.size(), dice.percent(15) ? recursive : inner, size / 2);
    if (step.body().type() == INT && parameters.size() > 1 && dice.percent(6)) {
      List<Node> parts = new ArrayList<>(step.children());
      parts.set(parts.size() - 1, padded(leaf(INT, inner), inner));
      step = step.withChildren(parts);
    }
    if (dice.percent(50)) {
      List<Binding> rest = bindings(List.of(result));
      Node use = term(result, bind(dice.percent(25) ? recursive : inner, rest), size / 2);
      step =
          result == INT && dice.percent(50)
              ? onto(step, inner)
              : Node.let(rest, List.of(step), use);
    }
    Node test = dialect == Dialect.FD4 ? n : Node.operator(BOOL, "<", n, ONE);
    return Node.fix(self, parameters, Node.conditional(test, term(result, inner, size / 3), step));
  }

  /** Leaves an addition waiting on a recursive call, on one side or the other. */
  private Node onto(Node call, List<Entry> scope) {
    Node other = term(INT, scope, 3);
    return dice.percent(50)
        ? Node.operator(INT, "+", other, call)
        : Node.operator(INT, "+", call, other);
  }

  private List<Node> terms(List<Type> types, List<Entry> scope, int size) {
    return dice.several(types.size(), i -> term(types.get(i), scope, size / types.size()));
  }

  private Type type() {
    return dice.percent(25) ? new Arrow(dice.percent(20) ? type() : base(), type()) : base();
  }

  private Type base() {
    return dice.percent(65) ? INT : dice.pick(dialect.baseTypes());
  }

  private Type functionType() {
    return Type.function(types(dice.arity(1)), type());
  }

  private List<Type> types(int count) {
    return dice.several(count, i -> count > 3 && dice.percent(70) ? INT : type());
  }

  /** Names that are bound together differ. */
  private List<Binding> bindings(List<Type> types) {
    List<Binding> bindings = new ArrayList<>();
    for (Type type : types) {
      String name = dice.pick(NAMES);
      boolean taken = bindings.stream().anyMatch(other -> other.name().equals(name));
      bindings.add(binding(taken ? name + freshNames++ : name, type));
    }
    return bindings;
  }

  private Binding binding(String name, Type type) {
    return new Binding(name, type, dice.percent(annotatedPercent));
  }

  private static List<Entry> bind(List<Entry> scope, List<Binding> bindings) {
    List<Entry> inner = new ArrayList<>(scope);
    for (Binding binding : bindings) {
      inner.removeIf(entry -> entry.binding.name().equals(binding.name()));
      inner.add(new Entry(binding, null));
    }
    return inner;
  }

  private static List<Node> variables(Type type, List<Entry> scope) {
    return scope.stream()
        .filter(entry -> entry.counter == null && entry.binding.type().equals(type))
        .map(entry -> Node.variable(entry.binding))
        .toList();
  }

  /** Returns after how many arguments an entry has the wanted type, or -1 if it never does. */
  private static int argumentsUntil(Type wanted, Entry entry) {
    Type type = entry.binding.type();
    int count = 0;
    for (; !type.equals(wanted) && type instanceof Arrow arrow; count++) {
      type = arrow.to();
    }
    return type.equals(wanted) ? count : -1;
  }
}
