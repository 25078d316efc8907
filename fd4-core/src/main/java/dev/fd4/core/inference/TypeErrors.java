package dev.fd4.core.inference;

import dev.fd4.core.Span;
import dev.fd4.core.TypeException;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.types.Rule;
import dev.fd4.core.types.Type;
import dev.fd4.core.unification.Export;
import dev.fd4.core.unification.Node;
import dev.fd4.core.unification.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Words the errors of one check, and collects them so that all can be reported together. */
final class TypeErrors {
  private static final int MAX_ERRORS = 10;
  private static final int MAX_TYPE_LENGTH = 300;

  private final List<TypeException> errors = new ArrayList<>();
  private final Set<String> missing = new HashSet<>();
  private boolean forgivesUndefined;

  void forgiveUndefined() {
    forgivesUndefined = true;
  }

  /** Reports that {@code found} does not unify with what its place requires. */
  void mismatch(Place place, Node expected, Node found, Rule failure, Span span) {
    Export export = Export.renumbering();
    String sides =
        "expected " + show(expected, export, span) + ", found " + show(found, export, span);
    String why = failure == Rule.OCCURS_CHECK ? "; a type cannot contain itself" : "";
    add("type mismatch in " + place + ": " + sides + why, span);
  }

  /** Reports that an application's argument number {@code index} has no function to take it. */
  void notFunction(Expr.Apply call, int index, Node type) {
    Expr argument = call.arguments().get(index);
    Span span = argument.span();
    String shown = show(type, Export.renumbering(), span);
    // simPL reads "let x = 1 y = 2" as 1 applied to the comparison y = 2.
    boolean likeBinding =
        argument instanceof Expr.Operation operation
            && operation.is(Primitives.EQUAL)
            && operation.operands().get(0) instanceof Expr.Name;
    String advice = likeBinding ? "; each binding after the first needs its {type}" : "";
    String callee = call.head() instanceof Expr.Name name ? "'" + name.name() + "'" : "this";
    if (index == 0 && !(call.function() instanceof Expr.Apply)) {
      add(
          callee
              + " is applied to an argument, but it has type "
              + shown
              + ", not a function type"
              + advice,
          call.function().span());
    } else {
      String function = call.head() instanceof Expr.Name ? " for " + callee : "";
      add("too many arguments" + function + ": expected a function, found " + shown + advice, span);
    }
  }

  /** Reports an undefined name, the first time that it is met. */
  void undefined(String kind, String name, Supplier<String> advice, Span span) {
    String reason = "unknown " + kind + " '" + name + "'";
    if (!forgivesUndefined && missing.add(reason)) {
      add(reason + advice.get(), span);
    }
  }

  void add(String reason, Span span) {
    errors.add(new TypeException(reason, span));
    if (errors.size() == MAX_ERRORS) {
      throwIfAny();
    }
  }

  void throwIfAny() {
    if (!errors.isEmpty()) {
      errors.sort(Comparator.comparingInt(error -> error.span().start()));
      TypeException first = errors.get(0);
      throw new TypeException(first.reason(), first.span(), errors.subList(1, errors.size()));
    }
  }

  private static String show(Node node, Export export, Span span) {
    Type type;
    try {
      type = export.type(node);
    } catch (TypeException tooLarge) {
      throw Solver.tooLarge(span);
    }
    String text = type instanceof Type.Synonym ? type + " (= " + type.expanded() + ")" : "" + type;
    return text.length() > MAX_TYPE_LENGTH ? text.substring(0, MAX_TYPE_LENGTH) + "..." : text;
  }
}
