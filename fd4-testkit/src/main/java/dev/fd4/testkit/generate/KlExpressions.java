package dev.fd4.testkit.generate;

import static dev.fd4.testkit.generate.Dice.option;
import static dev.fd4.testkit.generate.KlScope.atom;
import static dev.fd4.testkit.generate.KlScope.form;
import static dev.fd4.testkit.tree.Type.Base.ANY;

import dev.fd4.testkit.generate.KlScope.Global;
import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Node.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Generates KLambda's binding forms, control and calls, of about {@code size} nodes each. */
final class KlExpressions {
  private static final List<String> NAMES = List.of("X", "Y", "Z", "W");

  private final Dice dice;
  private final KlData data;
  private final List<Global> globals;
  private final int mistakePercent;

  /** A function may call those before it in {@code globals}, where recursive ones are adjacent. */
  KlExpressions(Dice dice, KlData data, List<Global> globals) {
    this.dice = dice;
    this.data = data;
    this.globals = globals;
    this.mistakePercent = data.portable ? 0 : dice.pick(List.of(0, 0, 1, 4));
  }

  Node expression(Kind kind, KlScope scope, int size) {
    if (dice.percent(mistakePercent)) {
      return dice.percent(50) ? data.surprise() : data.failure(parts(scope, size / 2));
    }
    if (size <= 1) {
      List<Node> variables = scope.variables(kind);
      boolean variable = !variables.isEmpty() && dice.percent(80);
      return variable ? dice.pickRecent(variables) : data.constant(kind);
    }
    int half = size / 2;
    List<Global> callable = scope.globals().stream().filter(g -> g.result() == kind).toList();
    boolean wide = kind == Kind.NUMBER && scope.locals().size() > 2;
    return dice.choose(
        List.of(
            option(16, () -> data.primitive(kind, parts(scope, half))),
            option(callable.isEmpty() ? 0 : 8, () -> call(dice.pick(callable), scope, size)),
            option(kind == Kind.FUNCTION ? 24 : 0, () -> function(scope, size)),
            option(kind == Kind.BOOLEAN && !data.portable ? 1 : 0, () -> identity(scope, half)),
            option(
                kind == Kind.NUMBER && size > 5 && dice.percent(15) ? 2 : 0,
                () -> padded(expression(kind, scope, half), scope)),
            option(wide ? 5 : 0, () -> combination(scope)),
            option(4, () -> let(Kind.random(dice), kind, scope, half)),
            option(3, () -> conditional(kind, scope, size / 3)),
            option(1, () -> cond(kind, scope, size / 4)),
            option(3, () -> after(effect(scope, half), expression(kind, scope, half))),
            option(3, () -> trap(kind, scope, half)),
            option(2, () -> redex(kind, scope, half)),
            option(scope.quoted() || data.portable ? 0 : 1, () -> eval(kind, scope, half))));
  }

  /** Defines a global. Its body sees the variables around it, as a {@code defun}'s does. */
  Node definition(Global global, KlScope around, int size) {
    List<Global> earlier = globals.subList(0, globals.indexOf(global));
    List<Global> plain = earlier.stream().filter(g -> !g.recursive()).toList();
    KlScope scope = around.calling(global.recursive() ? plain : earlier, Optional.empty());
    List<Binding> parameters = new ArrayList<>();
    for (Kind kind : global.parameters()) {
      boolean counter = global.recursive() && parameters.isEmpty();
      Binding parameter = scope.binding((counter ? "N" : "P") + parameters.size());
      parameters.add(parameter);
      scope = scope.with(parameter, kind);
    }
    Node body =
        global.recursive()
            ? recursion(global.result(), Node.variable(parameters.get(0)), scope, size)
            : expression(global.result(), scope, size);
    // Sometimes the last parameter goes to a lambda, so that every caller over-applies.
    if (!parameters.isEmpty() && !data.portable && dice.percent(15)) {
      body = Node.function(List.of(parameters.remove(parameters.size() - 1)), body);
    }
    return new Node(Form.DEFUN, ANY, global.name(), parameters, List.of(body));
  }

  List<Node> arguments(Global global, KlScope scope, int size) {
    List<Kind> kinds = global.parameters();
    List<Node> arguments =
        dice.several(kinds.size(), i -> expression(kinds.get(i), scope, size / kinds.size()));
    if (dice.percent(12)) {
      // The output then shows the order in which they are evaluated.
      arguments.replaceAll(argument -> after(data.write(), argument));
    }
    if (global.recursive()) {
      Node turns = atom(dice.between(1, dice.percent(90) ? 4 : 12));
      arguments.set(0, scope.counter().map(n -> form("-", n, atom(1))).orElse(turns));
    }
    return arguments;
  }

  /** Calls a global directly, in two goes, or through a variable that holds its name. */
  Node call(Global global, List<Node> arguments) {
    if (data.portable || dice.percent(80)) {
      return Node.untyped(Form.CALL, global.name(), arguments);
    }
    if (arguments.isEmpty() || dice.percent(30)) {
      Binding name = Binding.untyped("Name");
      Node call = Node.apply(Node.variable(name), arguments);
      return Node.let(List.of(name), List.of(atom(global.name())), call);
    }
    int first = dice.between(0, arguments.size() - 1);
    Node partial = Node.untyped(Form.CALL, global.name(), arguments.subList(0, first));
    return Node.apply(partial, arguments.subList(first, arguments.size()));
  }

  Node call(Global global, KlScope scope, int size) {
    return call(global, arguments(global, scope, size - 1));
  }

  /** Counts down, calling any of the recursive functions, in tail position or not. */
  private Node recursion(Kind kind, Node counter, KlScope scope, int size) {
    List<Global> group = globals.stream().filter(Global::recursive).toList();
    Node again =
        call(dice.pick(group), scope.calling(scope.globals(), Optional.of(counter)), size / 2);
    Binding result = name(scope);
    Function<Kind, Node> part = parts(scope, size / 3);
    Node step =
        dice.choose(
            List.of(
                option(5, () -> again),
                option(2, () -> after(effect(scope, size / 2), again)),
                option(2, () -> form("trap-error", again, handler(kind, scope, size / 3))),
                option(1, () -> form("trap-error", data.failure(part), lambda(result, again))),
                option(kind == Kind.NUMBER ? 3 : 0, () -> form("+", part.apply(kind), again)),
                option(
                    kind == Kind.LIST ? 9 : 0, () -> form("cons", part.apply(Kind.NUMBER), again)),
                option(3, () -> bind(result, again, kind, kind, scope, size / 2))));
    Node base = dice.percent(10) ? data.failure(part) : part.apply(kind);
    Node test = dice.percent(50) ? form("=", counter, atom(0)) : form("<", counter, atom(1));
    return Node.conditional(test, base, step);
  }

  private Node effect(KlScope scope, int size) {
    return !scope.globals().isEmpty() && !data.portable && dice.percent(30)
        ? definition(dice.pick(scope.globals()), scope, size)
        : data.effect(parts(scope, size));
  }

  private Node function(KlScope scope, int size) {
    Binding parameter = name(scope);
    return lambda(parameter, expression(Kind.NUMBER, scope.with(parameter, Kind.NUMBER), size - 1));
  }

  /** A function is equal to itself, and to no other that the same code made. */
  private Node identity(KlScope scope, int size) {
    Binding name = name(scope);
    Node function = function(scope, size);
    if (!scope.quoted() && dice.percent(30)) {
      // So it is with the functions that a defun makes.
      Node defun = new Node(Form.DEFUN, ANY, "inner", function.bindings(), function.children());
      function = after(defun, Node.untyped(Form.CALL, "inner", List.of()));
    }
    boolean same = dice.percent(50);
    Node use = same ? Node.variable(name) : Node.apply(Node.variable(name), List.of());
    Node value = same ? function : form("freeze", function);
    return Node.let(
        List.of(name),
        List.of(value),
        dice.percent(50) ? form("=", use, use) : after(use, form("=", use, use)));
  }

  /** Makes a number large to look at, since compilers treat large terms differently. */
  Node padded(Node number, KlScope scope) {
    Node pad = dice.percent(50) ? atom(1) : expression(Kind.NUMBER, scope, 1);
    Node sum = number;
    for (int i = dice.between(16, 24); i > 0; i--) {
      sum = form(i % 3 == 0 ? "-" : "+", pad, sum);
    }
    return sum;
  }

  /** Uses most numbers in scope, so that closures capture many and a mixed-up slot shows. */
  Node combination(KlScope scope) {
    Node result = data.constant(Kind.NUMBER);
    for (Node variable : scope.variables(Kind.NUMBER)) {
      result = dice.percent(80) ? form(dice.percent(50) ? "+" : "-", variable, result) : result;
    }
    return result;
  }

  private Node let(Kind bound, Kind kind, KlScope scope, int size) {
    return bind(name(scope), expression(bound, scope, size), bound, kind, scope, size);
  }

  private Node bind(Binding name, Node value, Kind bound, Kind kind, KlScope scope, int size) {
    return Node.let(List.of(name), List.of(value), expression(kind, scope.with(name, bound), size));
  }

  /** Applies nested lambdas to all their arguments at once. */
  private Node redex(Kind kind, KlScope scope, int size) {
    List<Binding> names = dice.several(dice.between(1, 3), i -> name(scope));
    List<Node> arguments = new ArrayList<>();
    KlScope inner = scope;
    for (Binding name : names) {
      Kind bound = Kind.random(dice);
      arguments.add(expression(bound, scope, size / names.size()));
      inner = inner.with(name, bound);
    }
    Node function = expression(kind, inner, size);
    for (int i = names.size() - 1; i >= 0; i--) {
      function = lambda(names.get(i), function);
    }
    if (!data.portable) {
      return Node.apply(function, arguments);
    }
    for (Node argument : arguments) {
      function = Node.apply(function, List.of(argument));
    }
    return function;
  }

  private Node conditional(Kind kind, KlScope scope, int size) {
    Node test = expression(Kind.BOOLEAN, scope, size + 1);
    return Node.conditional(test, expression(kind, scope, size), expression(kind, scope, size));
  }

  private Node cond(Kind kind, KlScope scope, int size) {
    List<Node> parts =
        dice.several(4, i -> expression(i % 2 == 0 ? Kind.BOOLEAN : kind, scope, size + 1));
    if (dice.percent(80)) {
      parts.addAll(List.of(atom(true), expression(kind, scope, size)));
    }
    return Node.untyped(Form.COND, "", parts);
  }

  private Node trap(Kind kind, KlScope scope, int size) {
    Function<Kind, Node> part = parts(scope, size / 2);
    Node body =
        dice.percent(50)
            ? expression(kind, scope, size)
            : data.primitive(kind, k -> dice.percent(60) ? data.failure(part) : part.apply(k));
    return form("trap-error", body, handler(kind, scope, size));
  }

  private Node handler(Kind kind, KlScope scope, int size) {
    Binding error = name(scope);
    Node handler = lambda(error, expression(kind, scope.with(error, Kind.ERROR), size));
    if (!data.portable && dice.percent(5)) {
      // It takes two arguments, so the error makes a partial application of it.
      return dice.percent(50) ? lambda(error, handler) : atom("error-to-string");
    }
    return dice.percent(15) ? after(effect(scope, 1), handler) : handler;
  }

  private Node eval(Kind kind, KlScope scope, int size) {
    return Node.untyped(Form.EVAL, "", List.of(expression(kind, scope.quoting(), size)));
  }

  private Function<Kind, Node> parts(KlScope scope, int size) {
    return kind -> expression(kind, scope, size);
  }

  private Binding name(KlScope scope) {
    return scope.binding(dice.pick(NAMES));
  }

  static Node lambda(Binding parameter, Node body) {
    return Node.function(List.of(parameter), body);
  }

  static Node after(Node effect, Node result) {
    return Node.untyped(Form.SEQUENCE, "", List.of(effect, result));
  }
}
