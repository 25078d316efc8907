package dev.fd4.core.inference;

import com.google.common.collect.Iterables;
import dev.fd4.core.runtime.Spelling;
import dev.fd4.core.syntax.Dialect;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.syntax.TypeExpr;
import dev.fd4.core.types.Type;
import dev.fd4.core.unification.Import;
import dev.fd4.core.unification.Node;
import dev.fd4.core.unification.Solver;
import dev.fd4.core.walk.Nesting;
import dev.fd4.core.walk.Nesting.Form;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives written types their meaning, under the base types and the synonyms declared so far. */
final class Annotations {
  private static final Set<String> NUMBER_TYPES =
      Set.of("int", "integer", "natural", "number", "long", "ℕ", "ℤ");

  private final String integerType;
  private final Scope scope;
  private final Solver solver;
  private final TypeErrors errors;
  private final Nesting nesting;

  /** Base types, synonyms, and unknowns written as {@code ?n}. */
  private final Map<String, Node> named = new HashMap<>();

  final Node integer;
  final Node truth;

  Annotations(Dialect dialect, Scope scope, Solver solver, TypeErrors errors, Nesting nesting) {
    this.integerType = dialect.integerType();
    this.scope = scope;
    this.solver = solver;
    this.errors = errors;
    this.nesting = nesting;
    integer = Node.constructor(dialect.integerType());
    named.put(dialect.integerType(), integer);
    String booleanType = dialect.booleanType();
    truth = Node.constructor(booleanType == null ? "Bool" : booleanType);
    if (booleanType != null) {
      named.put(booleanType, truth);
    }
  }

  /** Returns the type that an annotation means, or a fresh unknown if there is none. */
  Node meaning(@Nullable TypeExpr annotation) {
    if (annotation instanceof TypeExpr.Arrow arrow) {
      nesting.enter(Form.TREE, arrow.span());
      Node type = Node.arrow(meaning(arrow.parameter()), meaning(arrow.result()));
      nesting.exit(Form.TREE);
      return type;
    }
    return annotation instanceof TypeExpr.Named name ? lookup(name) : solver.fresh();
  }

  /** Declares a synonym and returns it. */
  Node define(String name, TypeExpr definition) {
    Node synonym = Node.synonym(name, meaning(definition));
    named.put(name, synonym);
    return synonym;
  }

  /** Brings in a type from outside the source, with unknowns of its own. */
  Node instance(Type type) {
    return new Import(number -> solver.fresh()).node(type);
  }

  private Node lookup(TypeExpr.Named type) {
    String name = type.name();
    Node node = named.get(name);
    if (node != null) {
      return node;
    }
    Type outer = scope.synonyms().get(name);
    if (outer == null && !name.startsWith("?")) {
      errors.undefined(
          "type",
          name,
          () ->
              NUMBER_TYPES.contains(name.toLowerCase(Locale.ROOT))
                  ? "; the type of numbers is " + integerType
                  : Spelling.suggestion(
                      name, Iterables.concat(named.keySet(), scope.synonyms().keySet())),
          type.span());
      return solver.fresh();
    }
    node = outer == null ? solver.fresh() : Node.synonym(name, instance(outer));
    named.put(name, node);
    return node;
  }
}
