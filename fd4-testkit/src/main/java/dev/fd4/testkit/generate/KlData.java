package dev.fd4.testkit.generate;

import static dev.fd4.testkit.generate.Dice.option;
import static dev.fd4.testkit.generate.KlScope.atom;
import static dev.fd4.testkit.generate.KlScope.form;

import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import dev.fd4.testkit.tree.Node.Form;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** KLambda's constants and primitives, by the kind of value that they give. */
final class KlData {
  /** The global variables, which hold numbers. */
  static final List<String> VARIABLES = List.of("u", "v");

  private static final List<String> EXOTIC_NUMBERS =
      List.of(
          "-1",
          "-9223372036854775808",
          "9223372036854775807",
          "9223372036854775808",
          "-100000000000000000000",
          "0.5",
          "2.0",
          "-1.5",
          "1e300");
  private static final List<Long> EDGES =
      List.of(Long.MIN_VALUE, Long.MIN_VALUE + 1, -1L, 0L, 1L, 2L, 1L << 32, Long.MAX_VALUE);
  private static final Binding SECOND = Binding.untyped("Second");
  private static final List<String> STRINGS = List.of("\"a\"", "\"hello\"", "\"ñ😀x\"", "\"\"");
  private static final List<String> PREDICATES =
      List.of("number?", "string?", "cons?", "absvector?");

  private final Dice dice;

  /** Whether to keep to what the ports of Shen agree on. */
  final boolean portable;

  KlData(Dice dice, boolean portable) {
    this.dice = dice;
    this.portable = portable;
  }

  Node constant(Kind kind) {
    return switch (kind) {
      case NUMBER -> dice.atEdge() ? exoticNumber() : atom(dice.natural());
      case BOOLEAN -> atom(dice.percent(50));
      case STRING -> atom(dice.pick(portable ? STRINGS.subList(0, 2) : STRINGS));
      case LIST -> list(dice.several(dice.between(0, 4), i -> constant(Kind.NUMBER)));
      case VECTOR -> vector(constant(Kind.NUMBER), constant(Kind.NUMBER));
      case FUNCTION -> section(constant(Kind.NUMBER));
      case THUNK -> form("freeze", constant(Kind.NUMBER));
      case ERROR -> {
        Binding error = Binding.untyped("Caught");
        Node identity = Node.function(List.of(error), Node.variable(error));
        yield form("trap-error", form("simple-error", constant(Kind.STRING)), identity);
      }
    };
  }

  /** Returns what code that has only met small integers does not expect. */
  Node surprise() {
    if (portable) {
      return constant(Kind.NUMBER);
    }
    return dice.choose(
        List.of(
            option(6, this::exoticNumber),
            option(1, () -> atom("sym")),
            option(2, () -> constant(Kind.random(dice)))));
  }

  /** Returns a call of a primitive, on operands that {@code part} makes. */
  Node primitive(Kind kind, Function<Kind, Node> part) {
    Node call = direct(kind, part);
    boolean hidden =
        !portable
            && call.form() == Form.OPERATOR
            && !Set.of("freeze", "trap-error").contains(call.text())
            && dice.percent(6);
    // No compiler sees through a global variable to the primitive that it names.
    return hidden
        ? Node.apply(
            form("set", atom("w"), dice.percent(50) ? atom(call.text()) : form(call.text())),
            call.children())
        : call;
  }

  private Node direct(Kind kind, Function<Kind, Node> part) {
    return switch (kind) {
      case NUMBER -> number(part);
      case BOOLEAN -> truth(part);
      case STRING -> string(part);
      case LIST ->
          dice.percent(85)
              ? form("cons", part.apply(Kind.NUMBER), part.apply(Kind.LIST))
              : form("tl", part.apply(Kind.LIST));
      case VECTOR -> form("address->", part.apply(Kind.VECTOR), slot(), part.apply(Kind.NUMBER));
      case FUNCTION -> section(part.apply(Kind.NUMBER));
      case THUNK -> form("freeze", part.apply(Kind.NUMBER));
      case ERROR -> constant(kind);
    };
  }

  /** Returns an expression that is there for its effect. */
  Node effect(Function<Kind, Node> part) {
    return dice.choose(
        List.of(
            option(4, this::write),
            option(2, () -> form("set", variable(), part.apply(Kind.NUMBER))),
            option(1, () -> primitive(Kind.VECTOR, part)),
            option(1, () -> part.apply(Kind.random(dice)))));
  }

  /** Returns an expression that fails, each in a way of its own. */
  Node failure(Function<Kind, Node> part) {
    if (portable) {
      return form("simple-error", part.apply(Kind.STRING));
    }
    return dice.choose(
        List.of(
            option(4, () -> form("simple-error", part.apply(Kind.STRING))),
            option(1, () -> form("/", part.apply(Kind.NUMBER), atom(0))),
            option(1, () -> form("hd", list(List.of()))),
            option(2, () -> form("undefined", part.apply(Kind.NUMBER))),
            option(
                1,
                () ->
                    Node.apply(
                        Node.let(
                            List.of(Binding.untyped("Name")), List.of(write()), atom("nowhere")),
                        List.of(atom(0)))),
            option(1, () -> form("tl", part.apply(Kind.NUMBER))),
            option(
                1,
                () ->
                    form(
                        dice.pick(List.of("+", "-", "*", "/", "<", ">=")),
                        part.apply(Kind.NUMBER),
                        part.apply(Kind.STRING))),
            option(1, () -> form("simple-error", part.apply(Kind.NUMBER))),
            option(1, () -> form("trap-error", form("hd", atom(0)), part.apply(Kind.NUMBER))),
            option(1, () -> form("value", atom("unset"))),
            option(1, () -> form("<-address", part.apply(Kind.VECTOR), atom(2))),
            option(1, () -> Node.conditional(part.apply(Kind.NUMBER), atom(0), atom(1))),
            option(1, () -> Node.apply(part.apply(Kind.NUMBER), List.of(write())))));
  }

  static Node list(List<Node> elements) {
    return Node.untyped(Form.LIST, "", elements);
  }

  private Node number(Function<Kind, Node> part) {
    return dice.choose(
        List.of(
            option(14, () -> form(arithmetic(), part.apply(Kind.NUMBER), part.apply(Kind.NUMBER))),
            option(
                portable ? 0 : 1,
                () -> form("/", part.apply(Kind.NUMBER), atom(dice.between(1, 4)))),
            option(
                portable ? 0 : 1,
                () -> form(dice.pick(List.of("+", "-", "*", "/")), edge(), edge())),
            option(1, () -> form("hd", part.apply(Kind.LIST))),
            option(1, () -> form("<-address", part.apply(Kind.VECTOR), slot())),
            option(
                1,
                () ->
                    form(
                        "string->n",
                        portable
                            ? form("pos", part.apply(Kind.STRING), atom(0))
                            : part.apply(Kind.STRING))),
            option(1, () -> form("value", variable())),
            option(1, () -> form("set", variable(), part.apply(Kind.NUMBER))),
            option(2, this::write),
            option(3, () -> nearIdentity(dice.percent(50) ? write() : part.apply(Kind.NUMBER))),
            option(
                3, () -> Node.apply(part.apply(Kind.FUNCTION), List.of(part.apply(Kind.NUMBER)))),
            option(2, () -> Node.apply(part.apply(Kind.THUNK), List.of()))));
  }

  /** Pairs an operand with 0 or 1, which tempts an optimizer to drop its effect or its error. */
  private Node nearIdentity(Node operand) {
    String operator = dice.pick(List.of("+", "-", "*", "*"));
    Node unit = atom(dice.between(0, 1));
    return dice.percent(60) ? form(operator, operand, unit) : form(operator, unit, operand);
  }

  private Node truth(Function<Kind, Node> part) {
    Kind any = plainKind();
    String comparison = dice.pick(List.of("<", ">", "<=", ">=", "="));
    String connective = dice.pick(List.of("and", "or"));
    return dice.choose(
        List.of(
            option(6, () -> form(comparison, part.apply(Kind.NUMBER), part.apply(Kind.NUMBER))),
            option(3, () -> form("=", part.apply(any), part.apply(any))),
            option(2, () -> form("=", dice.percent(30) ? tag() : part.apply(any), tag())),
            option(
                portable ? 0 : 1,
                () -> form("=", part.apply(Kind.FUNCTION), part.apply(Kind.FUNCTION))),
            option(portable ? 0 : 1, () -> form(comparison, edge(), edge())),
            option(2, () -> form(dice.pick(PREDICATES), part.apply(any))),
            option(3, () -> form(connective, part.apply(Kind.BOOLEAN), part.apply(Kind.BOOLEAN)))));
  }

  private Node string(Function<Kind, Node> part) {
    return dice.choose(
        List.of(
            option(3, () -> form("cn", part.apply(Kind.STRING), part.apply(Kind.STRING))),
            option(3, () -> form("str", part.apply(portable ? Kind.NUMBER : Kind.random(dice)))),
            option(1, () -> form("str", form("intern", part.apply(Kind.STRING)))),
            option(1, () -> form("tlstr", part.apply(Kind.STRING))),
            option(1, () -> form("pos", part.apply(Kind.STRING), slot())),
            option(
                1,
                () ->
                    form(
                        "n->string",
                        portable ? atom(dice.between('a', 'z')) : part.apply(Kind.NUMBER))),
            option(2, () -> form("error-to-string", part.apply(Kind.ERROR)))));
  }

  Node write() {
    return form("write-byte", atom(dice.between('a', 'z')), form("value", atom("*stoutput*")));
  }

  private static Node vector(Node first, Node second) {
    Node half = form("address->", form("absvector", atom(2)), atom(0), first);
    return form("address->", half, atom(1), second);
  }

  private String arithmetic() {
    return dice.pick(List.of("+", "+", "-", "-", "*"));
  }

  private Node exoticNumber() {
    return portable ? atom(-1) : atom(dice.pick(EXOTIC_NUMBERS));
  }

  /** An integer at which arithmetic on longs goes wrong, which the optimizer may or may not see. */
  private Node edge() {
    Node number = atom(dice.pick(EDGES));
    return dice.percent(50) ? number : form("set", variable(), number);
  }

  private Node tag() {
    return dice.pick(List.of(atom("sym"), atom(true), atom(0), list(List.of())));
  }

  private Kind plainKind() {
    return portable
        ? dice.pick(List.of(Kind.NUMBER, Kind.BOOLEAN, Kind.STRING, Kind.LIST, Kind.VECTOR))
        : Kind.random(dice);
  }

  /** An operator with its first operand. */
  private Node section(Node operand) {
    return portable
        ? Node.function(List.of(SECOND), form(arithmetic(), operand, Node.variable(SECOND)))
        : form(arithmetic(), operand);
  }

  private Node slot() {
    return atom(dice.between(0, 1));
  }

  private Node variable() {
    return atom(dice.pick(VARIABLES));
  }
}
