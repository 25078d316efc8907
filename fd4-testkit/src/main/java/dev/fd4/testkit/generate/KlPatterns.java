package dev.fd4.testkit.generate;

import static dev.fd4.testkit.generate.Dice.option;
import static dev.fd4.testkit.generate.KlScope.atom;
import static dev.fd4.testkit.generate.KlScope.form;
import static dev.fd4.testkit.tree.Type.Base.ANY;

import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Node.Form;
import java.util.ArrayList;
import java.util.List;

/**
 * Generates a function as Shen compiles one from patterns: clauses that test the same parts of
 * their arguments again and again. A few tests are left out or negated, so that a part may be
 * missing.
 */
final class KlPatterns {
  private static final String NAME = "match";
  private static final List<Binding> PARAMETERS =
      List.of(Binding.untyped("A"), Binding.untyped("B"));

  private final Dice dice;
  private final KlData data;

  KlPatterns(Dice dice, KlData data) {
    this.dice = dice;
    this.data = data;
  }

  Node definition() {
    List<Node> clauses = new ArrayList<>();
    // More tests than a compiler may care to remember.
    for (int i = dice.percent(10) ? 60 : 0; i > 0; i--) {
      clauses.addAll(List.of(form("=", Node.variable(PARAMETERS.get(0)), atom("k" + i)), atom(-i)));
    }
    for (int i = dice.between(2, 6); i > 0; i--) {
      List<Node> tests = new ArrayList<>();
      List<Node> parts = new ArrayList<>(List.of(atom(i)));
      PARAMETERS.forEach(parameter -> pattern(Node.variable(parameter), 2, tests, parts));
      Node test = dice.percent(20) ? form(">", data.write(), atom(110)) : atom(true);
      for (int t = tests.size() - 1; t >= 0; t--) {
        test = form(dice.percent(4) ? "or" : "and", tests.get(t), test);
      }
      clauses.addAll(List.of(test, KlData.list(parts)));
    }
    clauses.addAll(
        List.of(
            atom(true),
            dice.percent(50) ? atom(0) : form("tl", Node.variable(dice.pick(PARAMETERS)))));
    return new Node(
        Form.DEFUN, ANY, NAME, PARAMETERS, List.of(Node.untyped(Form.COND, "", clauses)));
  }

  private void pattern(Node part, int depth, List<Node> tests, List<Node> parts) {
    int roll = dice.between(0, depth == 0 ? 3 : 8);
    if (roll < 2) {
      parts.add(part);
    } else if (roll < 4) {
      tests.add(slip(dice.percent(50) ? form("=", leaf(), part) : form("=", part, leaf())));
    } else {
      tests.add(slip(form("cons?", part)));
      pattern(form("hd", part), depth - 1, tests, parts);
      pattern(form("tl", part), depth - 1, tests, parts);
    }
  }

  private Node slip(Node test) {
    return dice.choose(
        List.of(
            option(30, () -> test),
            option(1, () -> atom(true)),
            option(2, () -> Node.conditional(test, atom(false), atom(true)))));
  }

  Node call() {
    return Node.untyped(Form.CALL, NAME, List.of(value(3), value(3)));
  }

  private Node value(int depth) {
    return depth == 0 || dice.percent(30)
        ? leaf()
        : form("cons", value(depth - 1), value(depth - 1));
  }

  private Node leaf() {
    return dice.pick(
        List.of(
            atom("a"),
            atom("a"),
            atom("b"),
            KlData.list(List.of()),
            atom(true),
            atom(false),
            atom(1),
            atom("1.0"),
            atom("\"s\"")));
  }
}
