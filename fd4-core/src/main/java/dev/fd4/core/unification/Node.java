package dev.fd4.core.unification;

import dev.fd4.core.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A type during unification: an unknown, a constructor or a synonym. Solving an unknown links it to
 * its solution, which substitutes it everywhere at once, so types form a graph with shared parts.
 */
public final class Node {
  private static final Node[] NONE = {};

  /** The name of a constructor or synonym; null for an unknown. */
  public final @Nullable String name;

  public final Node[] arguments;

  /** The number of an unknown. */
  final int number;

  /** The solution of an unknown, or the definition of a synonym. */
  @Nullable Node link;

  /** Whether the type is known to hold no unsolved unknown, so that it will never change. */
  boolean ground;

  /** The parts of the type written out in full, as of the last {@link Solver#measure}. */
  int size = 1;

  /** The last traversal that reached this node. */
  int visit;

  /** A constructor that this one has been unified with, or itself. */
  private Node equal = this;

  private Node(@Nullable String name, Node[] arguments, int number) {
    this.name = name;
    this.arguments = arguments;
    this.number = number;
  }

  static Node unknown(int number) {
    return new Node(null, NONE, number);
  }

  public static Node constructor(String name, Node... arguments) {
    Node node = new Node(name, arguments, 0);
    node.summarise();
    return node;
  }

  public static Node arrow(Node parameter, Node result) {
    return constructor(Type.Constructor.ARROW, parameter, result);
  }

  public static Node synonym(String name, Node definition) {
    Node node = new Node(name, NONE, 0);
    node.link = definition.expanded();
    return node;
  }

  /** Returns whether this unknown has been given a solution. */
  public boolean isSolved() {
    return link != null;
  }

  public boolean isUnknown() {
    return name == null;
  }

  public boolean isArrow() {
    return arguments.length == 2 && Type.Constructor.ARROW.equals(name);
  }

  /** Follows solved unknowns, shortening the path for the next time, and stops at a synonym. */
  Node resolved() {
    Node root = this;
    while (root.name == null && root.link != null) {
      root = root.link;
    }
    for (Node node = this; node != root && node.link != null; ) {
      Node next = node.link;
      node.link = root;
      node = next;
    }
    return root;
  }

  /** Follows solved unknowns and synonyms, to a constructor or an unsolved unknown. */
  public Node expanded() {
    Node node = resolved();
    while (node.link != null) {
      node = node.link.resolved();
    }
    return node;
  }

  /** Notes that two constructors have been unified. */
  void equate(Node other) {
    representative().equal = other.representative();
  }

  boolean isKnownEqual(Node other) {
    return representative() == other.representative();
  }

  private Node representative() {
    Node node = this;
    while (node.equal != node) {
      node.equal = node.equal.equal;
      node = node.equal;
    }
    return node;
  }

  /** Works out a constructor's {@link #ground} and {@link #size} from those of its arguments. */
  void summarise() {
    long parts = 1;
    ground = true;
    for (Node argument : arguments) {
      Node part = argument.expanded();
      ground &= part.ground;
      parts += part.size;
    }
    size = (int) Math.min(parts, Solver.MAX_SIZE + 1);
  }
}
