package dev.fd4.core.unification;

import dev.fd4.core.types.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Turns {@link Type}s into {@link Node}s, with one node for each unknown's number. */
public final class Import extends Translation<Type, Node> {
  private final IntFunction<Node> newUnknown;
  private final Map<Integer, Node> unknowns = new HashMap<>();

  public Import(IntFunction<Node> newUnknown) {
    this.newUnknown = newUnknown;
  }

  public Node node(Type type) {
    return translate(type);
  }

  /** Returns the node of each unknown met so far. */
  public Map<Integer, Node> unknowns() {
    return unknowns;
  }

  @Override
  List<Type> parts(Type type) {
    if (type instanceof Type.Constructor constructor) {
      return constructor.arguments();
    }
    return type instanceof Type.Synonym synonym ? List.of(synonym.definition()) : List.of();
  }

  @Override
  Node build(Type type, List<Node> parts) {
    if (type instanceof Type.Constructor constructor) {
      return Node.constructor(constructor.name(), parts.toArray(new Node[0]));
    }
    if (type instanceof Type.Synonym synonym) {
      return Node.synonym(synonym.name(), parts.get(0));
    }
    return unknowns.computeIfAbsent(((Type.Unknown) type).number(), newUnknown::apply);
  }
}
