package dev.fd4.core.inference;

import com.google.common.collect.Iterables;
import dev.fd4.core.Span;
import dev.fd4.core.TypeException;
import dev.fd4.core.runtime.Spelling;
import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Bindings;
import dev.fd4.core.syntax.Dialect;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.syntax.TypeExpr;
import dev.fd4.core.term.Term;
import dev.fd4.core.types.Rule;
import dev.fd4.core.unification.Explanation;
import dev.fd4.core.unification.Node;
import dev.fd4.core.unification.Solver;
import dev.fd4.core.walk.Nesting;
import dev.fd4.core.walk.Nesting.Form;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm W for simple types, shared by the typed languages. Each rule hands its equations to the
 * {@link Solver} at once, so an error is found where it arises. Checking goes on after an error, to
 * report several in one run.
 */
public final class Checker implements Expr.Visitor<Node> {
  private final Dialect dialect;
  private final Scope scope;
  private final boolean open;
  private final Nesting nesting;
  private final Solver solver;

  private final TypeErrors errors = new TypeErrors();
  private final Annotations annotations;
  private final Bindings<Node> context = new Bindings<>();

  /** The names used but not bound in the source: those of the scope, and any that are free. */
  private final Map<String, Node> outer = new LinkedHashMap<>();

  /** The names of the functions whose bodies are being checked. */
  private final Deque<String> enclosing = new ArrayDeque<>();

  private final List<Typing.Entry> entries = new ArrayList<>();

  private Checker(Dialect dialect, Scope scope, boolean open, Solver solver, Nesting nesting) {
    this.dialect = dialect;
    this.scope = scope;
    this.open = open;

    this.nesting = nesting;
    this.solver = solver;
    this.annotations = new Annotations(dialect, scope, solver, errors, nesting);
  }

  /**
   * Checks a program whose every name is bound in it or defined in {@code scope}.
   *
   * @throws TypeException if it is ill-typed
   */
  public static Typing check(List<Phrase> program, Dialect dialect, Scope scope) {
    return Nesting.guard(
        nesting -> new Checker(dialect, scope, false, new Solver(), nesting).run(program));
  }

  /** Checks a program as {@link #check} does, but infers a type for each free variable too. */
  public static Typing checkOpen(List<Phrase> program, Dialect dialect) {
    return Nesting.guard(
        nesting -> new Checker(dialect, new Scope(), true, new Solver(), nesting).run(program));
  }

  /** Checks a program in which each use of an unknown name or type may stand for anything. */
  public static void checkLeniently(List<Phrase> program, Dialect dialect) {
    Nesting.guard(
        nesting -> {
          Checker checker = new Checker(dialect, new Scope(), false, new Solver(), nesting);
          checker.errors.forgiveUndefined();
          return checker.run(program);
        });
  }

  /** Infers as {@link #checkOpen} does, and returns the steps, whether or not one fails. */
  public static Explanation explain(List<Phrase> program, Dialect dialect) {
    return Nesting.guard(
        nesting -> {
          Explanation explanation = new Explanation();
          try {
            new Checker(dialect, new Scope(), true, new Solver(explanation), nesting).run(program);
          } catch (TypeException e) {
            if (!explanation.fails()) {
              throw e;
            }
          }
          return explanation;
        });
  }

  private Typing run(List<Phrase> program) {
    for (Phrase phrase : program) {
      Node type;
      if (phrase instanceof Phrase.Binding binding) {
        type = bound(binding);
        bind(binding.binder(), type);
      } else if (phrase instanceof Phrase.Synonym synonym) {
        type = annotations.define(synonym.name(), synonym.definition());
      } else {
        type = infer(((Phrase.Expression) phrase).expr());
      }
      entries.add(new Typing.Entry(phrase, type, phrase.span()));
    }
    errors.throwIfAny();
    solver.startTraversal();
    for (Typing.Entry entry : entries) {
      if (solver.measure(entry.type()) > Solver.MAX_SIZE) {
        throw Solver.tooLarge(entry.span());
      }
    }
    return new Typing(entries, outer);
  }

  private Node infer(Expr expr) {
    nesting.enter(Form.TREE, expr.span());
    Node type = expr.accept(this);
    nesting.exit(Form.TREE);
    return type;
  }

  /** Requires a type of an expression. A known type is passed inward, to blame the right part. */
  private void require(Expr expr, Node expected, Place place) {
    nesting.enter(Form.TREE, expr.span());
    if (expr instanceof Expr.If conditional && !expected.expanded().isUnknown()) {
      condition(conditional);
      require(conditional.then(), expected, place);
      require(conditional.otherwise(), expected, place);
    } else if (expr instanceof Expr.Let let && let.result() == null) {
      bindAll(let);
      require(let.body(), expected, place);
      context.pop(let.bindings().size());
    } else {
      unify(expr.accept(this), expected, place, expr.span());
    }
    nesting.exit(Form.TREE);
  }

  private void unify(Node found, Node expected, Place place, Span span) {
    Rule failure = solver.solve(span, found, expected);
    if (failure != null) {
      errors.mismatch(place, expected, found, failure, span);
    }
  }

  @Override
  public Node literal(Expr.Literal expr) {
    return expr.value() instanceof Boolean ? annotations.truth : annotations.integer;
  }

  @Override
  public Node name(Expr.Name expr) {
    String name = expr.name();
    Node type = context.get(name);
    if (type == null) {
      type = outer.get(name);
    }
    if (type != null) {
      return type;
    }
    Scope.Definition entry = scope.values().get(name);
    if (entry == null && !open) {
      errors.undefined("variable", name, () -> advice(name), expr.span());
      return solver.fresh();
    }
    type = entry == null ? solver.fresh() : annotations.instance(entry.type());
    outer.put(name, type);
    entries.add(new Typing.Entry(expr, type, expr.span()));
    return type;
  }

  private String advice(String unknown) {
    return enclosing.contains(unknown)
        ? "; a function that calls itself needs "
            + (dialect.curried() ? "'let rec'" : "'recfun " + unknown + "' in the place of 'fun'")
        : Spelling.suggestion(
            unknown,
            Iterables.concat(context.names(), scope.values().keySet(), dialect.constants()));
  }

  // Γ, x : σ ⊢ M : τ  ⟹  Γ ⊢ λx. M : σ → τ, where Γ holds a recursive function's own type too.
  @Override
  public Node function(Expr.Function expr) {
    List<Binder> parameters = expr.parameters();
    Node[] types = new Node[parameters.size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = annotations.meaning(parameters.get(i).type());
    }
    TypeExpr signature = expr.signature();
    boolean constrained = expr.recursive() || signature != null || expr.result() != null;
    Node result = constrained ? annotations.meaning(expr.result()) : null;
    Node self = result == null ? null : arrows(types, result);
    if (self != null && signature != null) {
      Node declared = annotations.meaning(signature);
      unify(self, declared, new Place("the parameters", expr.name()), expr.span());
      self = declared;
    }
    if (self != null && expr.recursive()) {
      context.push(expr.name(), self);
    }
    for (int i = 0; i < types.length; i++) {
      bind(parameters.get(i), types[i]);
    }
    enclosing.push(expr.name());
    if (result == null) {
      result = infer(expr.body());
    } else {
      require(expr.body(), result, new Place("the result", expr.name()));
    }
    enclosing.pop();
    context.pop(types.length + (expr.recursive() ? 1 : 0));
    Node type = self == null ? arrows(types, result) : self;
    entries.add(new Typing.Entry(expr, type, expr.span()));
    return type;
  }

  private static Node arrows(Node[] parameters, Node result) {
    Node type = result;
    for (int i = parameters.length - 1; i >= 0; i--) {
      type = Node.arrow(parameters[i], type);
    }
    return type;
  }

  // Γ ⊢ M : τ,  Γ ⊢ N : σ,  τ = σ → ?k  ⟹  Γ ⊢ M N : ?k
  @Override
  public Node apply(Expr.Apply expr) {
    Node type = infer(expr.function());
    String callee = expr.head() instanceof Expr.Name name ? name.name() : "";
    for (int i = 0; i < expr.arguments().size(); i++) {
      Expr argument = expr.arguments().get(i);
      Node function = type.expanded();
      if (function.isArrow() && !solver.explains()) {
        // The equation decomposed beforehand, which spares ?k and its occurs check.
        require(argument, function.arguments[0], new Place("the argument", callee));
        type = function.arguments[1];
        continue;
      }
      Node parameter = infer(argument);
      Node result = solver.fresh();
      Node expected = Node.arrow(parameter, result);
      Rule failure = solver.solve(expr.span(), type, expected);
      if (failure == Rule.CLASH && !type.expanded().isArrow()) {
        errors.notFunction(expr, i, type);
      } else if (failure != null) {
        errors.mismatch(new Place("the call", callee), expected, type, failure, expr.span());
      }
      type = result;
    }
    return type;
  }

  @Override
  public Node operation(Expr.Operation expr) {
    Place place = new Place("an operand", expr.primitive().name());
    for (Expr operand : expr.operands()) {
      require(operand, expr.takesBooleans() ? annotations.truth : annotations.integer, place);
    }
    return expr.givesBoolean() ? annotations.truth : annotations.integer;
  }

  // Γ ⊢ Mi : τi,  τ1 = Bool,  τ2 = τ3  ⟹  Γ ⊢ if M1 then M2 else M3 : τ2
  @Override
  public Node conditional(Expr.If expr) {
    condition(expr);
    Node then = infer(expr.then());
    Node otherwise = infer(expr.otherwise());
    Span span = expr.otherwise().span();
    Rule failure = solver.solve(span, then, otherwise);
    if (failure == null) {
      return then;
    }
    errors.mismatch(new Place("the branches", expr.keyword()), then, otherwise, failure, span);
    return solver.fresh();
  }

  private void condition(Expr.If expr) {
    Node type = expr.test() == Term.Test.ZERO ? annotations.integer : annotations.truth;
    require(expr.condition(), type, new Place("the condition", expr.keyword()));
  }

  // Γ ⊢ M : σ,  Γ, x : σ ⊢ N : τ  ⟹  Γ ⊢ let x = M in N : τ
  @Override
  public Node let(Expr.Let expr) {
    bindAll(expr);
    Node type = annotated(expr.body(), expr.result(), "the body", "let");
    context.pop(expr.bindings().size());
    return type;
  }

  private void bindAll(Expr.Let let) {
    List<Node> types = new ArrayList<>(let.bindings().size());
    for (Phrase.Binding binding : let.bindings()) {
      types.add(bound(binding));
    }
    for (int i = 0; i < types.size(); i++) {
      bind(let.bindings().get(i).binder(), types.get(i));
    }
  }

  private Node bound(Phrase.Binding binding) {
    Binder binder = binding.binder();
    return annotated(binding.value(), binder.type(), "the definition", binder.name());
  }

  private Node annotated(Expr expr, @Nullable TypeExpr annotation, String part, String owner) {
    if (annotation == null) {
      return infer(expr);
    }
    Node type = annotations.meaning(annotation);
    require(expr, type, new Place(part, owner));
    return type;
  }

  private void bind(Binder binder, Node type) {
    context.push(binder.name(), type);
    entries.add(new Typing.Entry(binder, type, binder.span()));
  }
}
