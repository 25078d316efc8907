package dev.fd4.testkit.generate;

import static dev.fd4.testkit.generate.Dice.option;
import static dev.fd4.testkit.generate.KlExpressions.after;
import static dev.fd4.testkit.generate.KlExpressions.lambda;
import static dev.fd4.testkit.generate.KlScope.atom;
import static dev.fd4.testkit.generate.KlScope.form;
import static dev.fd4.testkit.tree.Type.Base.ANY;

import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Node.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Generates the shapes of KLambda that chance seldom builds from expressions: cycles of calls that
 * pass numbers round, errors that cross many frames, and chains of small functions. Each method
 * adds the definitions that it needs to the program, and returns the call that starts them.
 */
final class KlLoops {
  private static final Binding COUNTER = Binding.untyped("N");
  private static final Node N = Node.variable(COUNTER);
  private static final Node LOWERED = form("-", N, atom(1));
  private static final Binding ERROR = Binding.untyped("E");

  private final Dice dice;
  private final KlData data;
  private final KlExpressions expressions;
  private final KlScope top;
  private final List<Node> forms;

  KlLoops(Dice dice, KlData data, KlExpressions expressions, KlScope top, List<Node> forms) {
    this.dice = dice;
    this.data = data;
    this.expressions = expressions;
    this.top = top;
    this.forms = forms;
  }

  /** One to three functions call each other in a ring, and something may change on one turn. */
  Node cycle(boolean lengthy) {
    List<Integer> arities = dice.several(dice.pick(List.of(1, 1, 2, 3)), i -> dice.arity(1));
    int turns = lengthy ? dice.manyTurns() * arities.size() : dice.between(1, 14);
    forms.add(helper());
    for (int i = 0; i < arities.size(); i++) {
      forms.add(link(i, arities, lengthy, !data.portable));
    }
    List<Node> first = dice.several(arities.get(0), i -> data.constant(Kind.NUMBER));
    return call("ring0", Node.join(List.of(atom(turns)), first));
  }

  private Node link(int index, List<Integer> arities, boolean lengthy, boolean mayChange) {
    List<Binding> parameters = dice.several(arities.get(index), i -> Binding.untyped("A" + i));
    List<Node> values = parameters.stream().map(Node::variable).toList();
    KlScope inner = top.calling(List.of(), Optional.empty()).with(COUNTER, Kind.NUMBER);
    for (Binding parameter : parameters) {
      inner = inner.with(parameter, Kind.NUMBER);
    }
    KlScope scope = inner;
    int next = (index + 1) % arities.size();
    List<Node> arguments =
        dice.several(
            arities.get(next),
            i ->
                dice.choose(
                    List.of(
                        option(3, () -> dice.pick(values)),
                        option(
                            4,
                            () ->
                                form(
                                    dice.pick(List.of("+", "-")),
                                    dice.pick(values),
                                    dice.percent(50) ? N : atom(1))),
                        option(
                            lengthy ? 0 : 3, () -> expressions.expression(Kind.NUMBER, scope, 5)),
                        option(
                            lengthy ? 0 : 3,
                            () ->
                                expressions.padded(
                                    dice.percent(40) ? N : dice.pick(values), scope)),
                        option(2, () -> helped(dice.pick(values), mayChange)),
                        option(1, () -> Node.apply(form("freeze", dice.pick(values)), List.of())),
                        option(
                            mayChange ? 2 : 0,
                            () -> Node.conditional(late(), data.surprise(), dice.pick(values))))));
    Node again = waiting(pass("ring" + next, Node.join(List.of(LOWERED), arguments)), scope);
    if (mayChange && dice.percent(25)) {
      Node change = link(dice.between(0, arities.size() - 1), arities, lengthy, false);
      again = after(Node.conditional(late(), change, atom(0)), again);
    }
    Node end =
        dice.choose(
            List.of(
                option(3, () -> KlData.list(values)),
                option(5, () -> expressions.combination(scope)),
                option(1, () -> data.failure(kind -> expressions.expression(kind, scope, 1)))));
    return defun(
        "ring" + index,
        Node.join(List.of(COUNTER), parameters),
        Node.conditional(form("<", N, atom(1)), end, again));
  }

  /** Defines a function that is small enough to be inlined. */
  private Node helper() {
    return defun(
        "help", List.of(COUNTER), form(dice.pick(List.of("+", "-")), N, atom(dice.between(1, 9))));
  }

  /** Calls it, and may redefine it on one turn, before the call or in the midst of it. */
  private Node helped(Node value, boolean mayChange) {
    Node change = Node.conditional(late(), helper(), atom(0));
    return dice.choose(
        List.of(
            option(2, () -> call("help", List.of(value))),
            option(mayChange ? 1 : 0, () -> after(change, call("help", List.of(value)))),
            option(mayChange ? 1 : 0, () -> call("help", List.of(after(change, value))))));
  }

  /** A function conses onto its own result, in two places, and meets trouble near the end. */
  Node listBuilding() {
    Node again = call("build", List.of(LOWERED));
    Binding rest = Binding.untyped("R");
    Supplier<Node> cell =
        () ->
            form(
                "cons",
                dice.choose(
                    List.of(
                        option(2, () -> N),
                        option(2, () -> helped(N, true)),
                        option(
                            2,
                            () ->
                                form("+", N, Node.conditional(late(), data.surprise(), atom(1)))))),
                again);
    Node end =
        dice.choose(
            List.of(
                option(3, () -> KlData.list(List.of())),
                option(1, () -> call("help", List.of(N))),
                option(1, () -> data.failure(data::constant))));
    Node other =
        dice.choose(
            List.of(
                option(3, cell),
                option(1, () -> again),
                option(1, () -> form("cons", again, N)),
                option(1, () -> form("cons", N, form("cons", N, again))),
                option(
                    1,
                    () ->
                        Node.let(
                            List.of(rest),
                            List.of(again),
                            after(data.write(), form("cons", N, Node.variable(rest)))))));
    Node step = Node.conditional(form("<", N, atom(dice.between(2, 9))), other, cell.get());
    forms.add(helper());
    forms.add(defun("build", List.of(COUNTER), Node.conditional(form("<", N, atom(1)), end, step)));
    return call("build", List.of(atom(dice.between(1, 20))));
  }

  /** Holds on one of the last turns, when the code has settled. */
  private Node late() {
    return form("=", N, atom(dice.between(1, 6)));
  }

  /** Calls a function directly, or through a closure that takes some of its arguments. */
  private Node pass(String name, List<Node> arguments) {
    Binding held = Binding.untyped("Held");
    List<Node> rest =
        Node.join(List.of(Node.variable(held)), arguments.subList(1, arguments.size()));
    return dice.choose(
        List.of(
            option(8, () -> call(name, arguments)),
            option(
                1,
                () ->
                    Node.apply(
                        form("set", atom("w"), lambda(held, call(name, rest))),
                        arguments.subList(0, 1))),
            option(
                data.portable ? 0 : 1,
                () -> Node.apply(form("set", atom("w"), call(name, List.of())), arguments)),
            option(
                data.portable ? 0 : 1,
                () ->
                    Node.apply(
                        call(name, arguments.subList(0, 1)), rest.subList(1, rest.size())))));
  }

  /** Leaves a call in tail position, or makes something wait for it. */
  private Node waiting(Node call, KlScope scope) {
    Binding result = Binding.untyped("R");
    return dice.choose(
        List.of(
            option(8, () -> call),
            option(1, () -> form("+", expressions.expression(Kind.NUMBER, scope, 1), call)),
            option(
                1,
                () ->
                    Node.let(
                        List.of(result),
                        List.of(call),
                        expressions.combination(scope.with(result, Kind.NUMBER)))),
            option(
                1, () -> form("trap-error", call, lambda(ERROR, expressions.combination(scope))))));
  }

  /**
   * A function with a great many operations meets, in one after another, what it did not expect.
   */
  Node surprises() {
    List<Binding> parameters = dice.several(dice.between(7, 10), i -> Binding.untyped("A" + i));
    boolean huge = dice.percent(10);
    List<Node> steps = new ArrayList<>();
    for (Binding parameter : parameters) {
      Node step =
          form(
              dice.pick(List.of("+", "-", "*")),
              Node.variable(parameter),
              atom(dice.between(2, 3)));
      for (int i = huge ? dice.between(20, 90) : 0; i > 0; i--) {
        step = form("+", step, Node.variable(dice.pick(parameters)));
      }
      steps.add(step);
    }
    forms.add(defun("many", parameters, KlData.list(steps)));
    int calls = parameters.size() + 4;
    return KlData.list(
        dice.several(
            calls,
            n ->
                call(
                    "many",
                    dice.several(parameters.size(), i -> atom(i == n - 2 ? Long.MAX_VALUE : i)))));
  }

  /** A loop catches an error from many frames down, on each of its turns. */
  Node unwindings() {
    Node bottom = data.failure(data::constant);
    Node deeper = form("+", atom(1), call("fall", List.of(LOWERED)));
    forms.add(
        defun("fall", List.of(COUNTER), Node.conditional(form("=", N, atom(0)), bottom, deeper)));
    Node fall = call("fall", List.of(atom(dice.between(15, 40))));
    Node again = call("retry", List.of(LOWERED));
    Node turn =
        dice.percent(60)
            ? after(form("trap-error", fall, lambda(ERROR, atom(0))), again)
            : form("trap-error", fall, lambda(ERROR, again));
    forms.add(
        defun("retry", List.of(COUNTER), Node.conditional(form("=", N, atom(0)), atom(0), turn)));
    return call("retry", List.of(atom(dice.between(150, 250))));
  }

  /**
   * Local and global functions call one another, in tail position or not, and the innermost fails.
   */
  Node failingCalls() {
    KlScope scope = top.calling(List.of(), Optional.empty()).with(COUNTER, Kind.NUMBER);
    List<Binding> names = dice.several(dice.between(1, 5), i -> Binding.untyped("F" + i));
    int globals = data.portable || dice.percent(50) ? 0 : dice.between(0, names.size());
    Node body = calling(names, names.size() - 1, globals);
    for (int i = names.size() - 1; i >= 0; i--) {
      Node work =
          i > 0
              ? calling(names, i - 1, globals)
              : form("+", N, data.failure(kind -> expressions.expression(kind, scope, 1)));
      if (i < globals) {
        forms.add(defun("fail" + i, List.of(COUNTER), work));
      } else {
        body = Node.let(List.of(names.get(i)), List.of(lambda(COUNTER, work)), body);
      }
    }
    forms.add(defun("chain", List.of(COUNTER), body));
    return call("chain", List.of(data.constant(Kind.NUMBER)));
  }

  private Node calling(List<Binding> names, int index, int globals) {
    Node call =
        index < globals
            ? call("fail" + index, List.of(N))
            : Node.apply(Node.variable(names.get(index)), List.of(N));
    return dice.percent(70) ? form("+", atom(1), call) : call;
  }

  private static Node call(String name, List<Node> arguments) {
    return Node.untyped(Form.CALL, name, arguments);
  }

  private static Node defun(String name, List<Binding> parameters, Node body) {
    return new Node(Form.DEFUN, ANY, name, parameters, List.of(body));
  }
}
