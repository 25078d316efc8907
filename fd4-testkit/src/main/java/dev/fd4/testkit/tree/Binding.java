package dev.fd4.testkit.tree;

/**
 * A name that a node binds.
 *
 * @param annotated whether the source states the type or leaves it to inference
 */
public record Binding(String name, Type type, boolean annotated) {
  /** Returns a binding of KLambda. */
  public static Binding untyped(String name) {
    return new Binding(name, Type.Base.ANY, false);
  }
}
