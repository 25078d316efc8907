package dev.fd4.testkit.generate;

import static dev.fd4.testkit.generate.KlExpressions.lambda;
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

/**
 * Generates KLambda programs: a few global functions, and then a list of the results of calling
 * them. Some are called over and over, first with small integers and then with other values, to
 * catch out a back end that specialises code on what it has seen.
 */
public final class KlGenerator {
  private static final String EACH = "each";

  private final Dice dice;
  private final KlData data;
  private final List<Global> globals = new ArrayList<>();
  private final KlExpressions expressions;
  private final KlScope top;

  private KlGenerator(long seed, boolean portable) {
    dice = new Dice(seed);
    data = new KlData(dice, portable);
    declare(dice.between(0, 2), false, Kind.random(dice));
    declare(dice.between(0, 2), true, dice.percent(20) ? Kind.LIST : Kind.random(dice));
    declare(globals.isEmpty() || dice.percent(30) ? 1 : 0, false, Kind.random(dice));
    expressions = new KlExpressions(dice, data, globals);
    top = new KlScope(List.of(), globals, Optional.empty(), false);
  }

  /** Returns the program that {@code seed} stands for. */
  public static Node generate(long seed, boolean lengthy) {
    return new KlGenerator(seed, false).program(lengthy);
  }

  /** Returns a program that is likely to keep to what the ports of Shen agree on. */
  public static Node portable(long seed) {
    return new KlGenerator(seed, true).program(false);
  }

  private void declare(int count, boolean recursive, Kind result) {
    for (int i = 0; i < count; i++) {
      List<Kind> parameters =
          dice.several(
              dice.arity(recursive ? 1 : 0),
              p -> (recursive && p == 0) || p > 3 ? Kind.NUMBER : Kind.random(dice));
      globals.add(new Global("g" + globals.size(), parameters, result, recursive));
    }
  }

  private Node program(boolean lengthy) {
    List<Node> forms = new ArrayList<>();
    for (Global global : globals) {
      forms.add(expressions.definition(global, top, dice.between(4, 14) * dice.scale()));
    }
    KlLoops loops = new KlLoops(dice, data, expressions, top, forms);
    List<Node> parts = dice.several(dice.between(1, 3), i -> result());
    if (lengthy || dice.percent(25)) {
      parts.set(0, lengthy && dice.percent(40) ? loops.unwindings() : loops.cycle(lengthy));
    }
    if (!data.portable && dice.percent(3)) {
      parts.add(loops.surprises());
    }
    if (!data.portable && dice.percent(10)) {
      KlPatterns patterns = new KlPatterns(dice, data);
      forms.add(patterns.definition());
      parts.addAll(dice.several(8, i -> caught(patterns.call())));
    }
    if (!data.portable && dice.percent(10)) {
      Node list = loops.listBuilding();
      parts.add(dice.percent(70) ? caught(list) : list);
    }
    boolean fails = dice.percent(15);
    // No handler hides where this fails, and in which calls. It may be the program's own tail call.
    Node last = fails ? loops.failingCalls() : parts.remove(parts.size() - 1);
    Node results =
        fails && dice.percent(40)
            ? KlExpressions.after(KlData.list(parts), last)
            : KlData.list(Node.join(parts, List.of(last)));
    if (results.nodes().anyMatch(node -> node.text().equals(EACH))) {
      forms.add(each());
    }
    for (String variable : KlData.VARIABLES) {
      forms.add(form("set", atom(variable), data.constant(Kind.NUMBER)));
    }
    forms.add(results);
    return Node.untyped(Form.SEQUENCE, "", forms);
  }

  private Node result() {
    Global global = dice.pickRecent(globals);
    if (dice.percent(35)) {
      return repeatedly(global);
    }
    Node result =
        dice.percent(60)
            ? expressions.call(global, top, 6)
            : expressions.expression(Kind.random(dice), top, dice.between(4, 16));
    if (!data.portable && dice.percent(15)) {
      result = KlData.list(List.of(result, expressions.definition(global, top, 5), result));
    }
    return dice.percent(60) ? caught(result) : result;
  }

  /** Calls a global from one place, with one argument changing from call to call. */
  private Node repeatedly(Global global) {
    Binding varying = Binding.untyped("V");
    List<Node> arguments = expressions.arguments(global, top.with(varying, Kind.NUMBER), 3);
    int first = global.recursive() ? 1 : 0;
    if (first < arguments.size()) {
      int index = dice.between(first, arguments.size() - 1);
      if (global.parameters().get(index) == Kind.NUMBER) {
        arguments.set(index, Node.variable(varying));
      }
    }
    List<Node> values =
        dice.several(
            dice.between(3, 7),
            i -> i > 1 && dice.percent(55) ? data.surprise() : atom(dice.between(0, 9)));
    Node function = lambda(varying, caught(expressions.call(global, arguments)));
    return Node.untyped(Form.CALL, EACH, List.of(function, KlData.list(values)));
  }

  private Node caught(Node body) {
    Binding error = Binding.untyped("E");
    Node handler = lambda(error, form("error-to-string", Node.variable(error)));
    return form(
        "trap-error",
        body,
        !data.portable && dice.percent(10) ? KlExpressions.after(data.write(), handler) : handler);
  }

  /** Defines the function that maps a function over a list. */
  private static Node each() {
    List<Binding> parameters = List.of(Binding.untyped("F"), Binding.untyped("L"));
    Node function = Node.variable(parameters.get(0));
    Node list = Node.variable(parameters.get(1));
    Node head = Node.apply(function, List.of(form("hd", list)));
    Node tail = Node.untyped(Form.CALL, EACH, List.of(function, form("tl", list)));
    Node body = Node.conditional(form("cons?", list), form("cons", head, tail), list);
    return new Node(Form.DEFUN, ANY, EACH, parameters, List.of(body));
  }
}
