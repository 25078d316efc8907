package dev.fd4.core.fd4;

import dev.fd4.core.inference.Elaboration;
import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Escapes;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Naming;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Printer;
import dev.fd4.core.syntax.TypeExpr;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.types.Type;
import dev.fd4.core.unification.TypeStructure;
import dev.fd4.core.walk.Nesting;
import dev.fd4.core.walk.Nesting.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes FD4, with its sugar: {@code let rec}, parameters after the name, and grouped binders. */
public final class Fd4Printer extends Printer {
  private static final int SUM = 1;
  private static final int PRINT = 2;
  private static final int APPLICATION = 3;
  private static final int LINE_WIDTH = 80;

  /** The most parameters gathered from nested functions; the parser limits such a list. */
  private static final int MAX_GATHERED = 64;

  private final @Nullable Elaboration types;

  /** The offsets of the spaces at which the current declaration may be broken into lines. */
  private final List<Integer> breaks = new ArrayList<>();

  /** The last expression reached from the declaration's value through 'in' and 'else' alone. */
  private @Nullable Expr spine;

  private Fd4Printer(@Nullable Elaboration types, Nesting nesting) {
    super("FD4", nesting);
    this.types = types;
  }

  /**
   * Writes a term without annotations. If FD4 compiled it, the text compiles to an equal term.
   *
   * @throws IllegalArgumentException if the term has a form that FD4 lacks
   */
  public static String print(Term term) {
    return print(Naming.program(term, new Fd4Language()::isName), () -> null);
  }

  /** Writes a program, with annotations if {@code types} gives an elaboration of it. */
  static String print(List<Phrase> program, Supplier<@Nullable Elaboration> types) {
    return Nesting.guard(nesting -> new Fd4Printer(types.get(), nesting).program(program));
  }

  private String program(List<Phrase> program) {
    for (Phrase phrase : program) {
      write(text.isEmpty() ? "" : "\n");
      int start = text.length();
      if (phrase instanceof Phrase.Binding binding) {
        Expr value = head(binding);
        mayBreak();
        spine = value;
        write(value);
      } else if (phrase instanceof Phrase.Synonym synonym) {
        write(
            "type "
                + synonym.name()
                + " = "
                + TypeStructure.showWhole(written(synonym.definition())));
        if (types != null) {
          types.declare(synonym);
        }
      } else {
        write(((Phrase.Expression) phrase).expr());
      }
      layOut(start);
    }
    return toString();
  }

  private void mayBreak() {
    breaks.add(text.length());
    write(" ");
  }

  /** Breaks the text from {@code start} on into lines, if it is too long for one. */
  private void layOut(int start) {
    if (text.length() - start > LINE_WIDTH) {
      String flat = text.substring(start);
      text.setLength(start);
      int from = 0;
      for (int offset : breaks) {
        text.append(flat, from, offset - start).append("\n ");
        from = offset - start;
      }
      text.append(flat, from, flat.length());
    }
    breaks.clear();
  }

  /** Writes a binding up to its '=', and returns what goes after that. */
  private Expr head(Phrase.Binding binding) {
    String name = binding.binder().name();
    Type type = types == null ? null : types.of(binding.binder());
    if (!(binding.value() instanceof Expr.Function function)
        || (function.recursive() && !function.name().equals(name))
        || type instanceof Type.Synonym) {
      write("let " + name + annotation(type) + " =");
      return binding.value();
    }
    write(function.recursive() ? "let rec " : "let ").write(name);
    Gathered gathered = gather(function, type);
    parameters(gathered.parameters());
    write(annotation(gathered.result()) + " =");
    return gathered.body();
  }

  private record Gathered(List<Binder> parameters, @Nullable Type result, Expr body) {}

  /** Takes the parameters of directly nested functions, up to a result that has a synonym. */
  private static Gathered gather(Expr.Function outermost, @Nullable Type type) {
    List<Binder> parameters = new ArrayList<>();
    Type result = type;
    for (Expr.Function function = outermost; ; ) {
      for (Binder parameter : function.parameters()) {
        parameters.add(parameter);
        result = result == null ? null : result.result();
      }
      if (!(function.body() instanceof Expr.Function inner)
          || inner.recursive()
          || result instanceof Type.Synonym
          || parameters.size() + inner.parameters().size() > MAX_GATHERED) {
        return new Gathered(parameters, result, function.body());
      }
      function = inner;
    }
  }

  private void parameters(List<Binder> parameters) {
    String group = "";
    for (Binder parameter : parameters) {
      String annotation = annotation(types == null ? null : types.of(parameter));
      if (annotation.equals(group)) {
        write(" ");
      } else {
        write(group.isEmpty() ? " (" : group + ") (");
        group = annotation;
      }
      write(parameter.name());
    }
    write(group.isEmpty() ? "" : group + ")");
  }

  private static String annotation(@Nullable Type type) {
    return type == null ? "" : " : " + TypeStructure.showWhole(type);
  }

  private Type written(TypeExpr type) {
    if (!(type instanceof TypeExpr.Arrow arrow)) {
      return Type.of(((TypeExpr.Named) type).name());
    }
    nesting.enter(Form.TREE, type.span());
    Type function = Type.function(written(arrow.parameter()), written(arrow.result()));
    nesting.exit(Form.TREE);
    return function;
  }

  @Override
  protected int precedence(Expr expr) {
    if (expr instanceof Expr.Operation operation) {
      return operation.operands().size() == 1 ? PRINT : SUM;
    }
    if (expr instanceof Expr.Apply) {
      return APPLICATION;
    }
    return expr instanceof Expr.Literal || expr instanceof Expr.Name ? ATOM : LOOSEST;
  }

  @Override
  public Printer literal(Expr.Literal expr) {
    if (!(expr.value() instanceof Long number) || number < 0) {
      throw lacks(expr.value().toString());
    }
    return write(number.toString());
  }

  @Override
  public Printer function(Expr.Function expr) {
    Type type = types == null ? null : types.of(expr);
    if (!expr.recursive()) {
      write("fun");
    } else {
      write(type == null ? "fix " + expr.name() : "fix (" + expr.name() + annotation(type) + ")");
    }
    Gathered gathered = gather(expr, type);
    parameters(gathered.parameters());
    return write(" -> ").write(gathered.body());
  }

  @Override
  public Printer apply(Expr.Apply expr) {
    return write(expr.function(), APPLICATION).writeAll(expr.arguments(), ATOM);
  }

  @Override
  public Printer operation(Expr.Operation expr) {
    Optional<String> label = Primitives.printLabel(expr.primitive());
    if (label.isPresent()) {
      return write("print " + Escapes.quote(label.get())).writeAll(expr.operands(), ATOM);
    }
    if (!expr.is(Primitives.ADD) && !expr.is(Primitives.MONUS)) {
      throw lacks(expr.primitive().name());
    }
    return infix(expr);
  }

  @Override
  public Printer conditional(Expr.If expr) {
    if (expr.test() != Term.Test.ZERO) {
      throw lacks(expr.keyword());
    }
    write("ifz ").write(expr.condition()).write(" then ").write(expr.then());
    return tail(expr, "else ", expr.otherwise());
  }

  @Override
  public Printer let(Expr.Let expr) {
    Expr value = head(expr.bindings().get(0));
    write(" ").write(value).write(" in");
    return tail(expr, "", expr.body());
  }

  @SuppressWarnings("ReferenceEquality") // It asks whether this is the very node on the spine.
  private Printer tail(Expr owner, String keyword, Expr tail) {
    if (owner == spine) {
      spine = tail;
      mayBreak();
    } else {
      write(" ");
    }
    return write(keyword).write(tail);
  }
}
