package dev.fd4.testkit.generate;

import static dev.fd4.testkit.tree.Type.Base.ANY;

import dev.fd4.testkit.tree.Binding;
import dev.fd4.testkit.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a KLambda expression may refer to.
 *
 * @param locals the variables that are not shadowed, the newest last
 * @param globals the functions that it may call without risk of an endless loop
 * @param counter inside a recursive function, the parameter that every recursive call lowers
 * @param quoted whether it is code for {@code eval-kl}
 */
record KlScope(List<Local> locals, List<Global> globals, Optional<Node> counter, boolean quoted) {
  record Local(Binding binding, Kind kind) {}

  /** A global function. The first parameter of a recursive one is its counter. */
  record Global(String name, List<Kind> parameters, Kind result, boolean recursive) {}

  /** Quoted code has names of its own, which the variables around it would otherwise replace. */
  Binding binding(String name) {
    return Binding.untyped(quoted ? name + "q" : name);
  }

  KlScope with(Binding binding, Kind kind) {
    List<Local> inner = new ArrayList<>(locals);
    inner.removeIf(local -> local.binding.equals(binding));
    inner.add(new Local(binding, kind));
    return new KlScope(inner, globals, counter, quoted);
  }

  KlScope calling(List<Global> others, Optional<Node> lowered) {
    return new KlScope(locals, others, lowered, quoted);
  }

  /** A list or a symbol would be taken for code, so only the other variables are spliced in. */
  KlScope quoting() {
    List<Local> spliced = locals.stream().filter(local -> local.kind != Kind.LIST).toList();
    return new KlScope(spliced, globals, counter, true);
  }

  List<Node> variables(Kind kind) {
    return locals.stream()
        .filter(local -> local.kind == kind)
        .map(local -> Node.variable(local.binding))
        .toList();
  }

  static Node atom(Object text) {
    return Node.literal(ANY, text);
  }

  static Node form(String operator, Node... operands) {
    return Node.operator(ANY, operator, operands);
  }
}
