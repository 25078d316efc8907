package dev.fd4.core.unification;

import dev.fd4.core.Span;
import dev.fd4.core.types.Type;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * Turns {@link Node}s into {@link Type}s. It remembers its answers, so it serves only until the
 * next unknown is solved.
 */
public final class Export extends Translation<Node, Type> {
  private final IntFunction<Type> unknown;
  private final Predicate<Node> keepsSynonym;

  public Export(IntFunction<Type> unknown, Predicate<Node> keepsSynonym) {
    this.unknown = unknown;
    this.keepsSynonym = keepsSynonym;
  }

  /** Returns an export in which unknowns keep their numbers. */
  public static Export verbatim() {
    return replacing(Type::unknown);
  }

  /** Returns an export that asks {@code unknown}, once for each, what to put for an unknown. */
  public static Export replacing(IntFunction<Type> unknown) {
    return new Export(unknown, synonym -> true);
  }

  /** Returns an export that numbers unknowns from 1 in order of appearance. */
  public static Export renumbering() {
    int[] count = {0};
    return replacing(number -> Type.unknown(++count[0]));
  }

  /**
   * Returns the type that a node stands for now.
   *
   * @throws dev.fd4.core.TypeException if it is too large
   */
  public Type type(Node node) {
    return translate(node);
  }

  @Override
  List<Node> parts(Node node) {
    return node.link == null ? List.of(node.arguments) : List.of(node.link);
  }

  @Override
  Type build(Node node, List<Type> parts) {
    if (node.link != null) {
      return node.name != null && keepsSynonym.test(node)
          ? new Type.Synonym(node.name, parts.get(0))
          : parts.get(0);
    }
    if (node.name == null) {
      return unknown.apply(node.number);
    }
    node.summarise();
    if (node.size > Solver.MAX_SIZE) {
      throw Solver.tooLarge(Span.NONE);
    }
    return new Type.Constructor(node.name, parts);
  }
}
