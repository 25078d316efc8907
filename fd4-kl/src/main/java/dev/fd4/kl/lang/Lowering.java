package dev.fd4.kl.lang;

import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.OutOfLine;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.text.Clip;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.core.walk.DeepStack;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a KLambda expression into a closed {@link Term}. The term holds no state of any engine, so
 * one term serves them all.
 */
public final class Lowering {
  private static final Text NO_CLAUSE = Text.of("no clause of cond is true");

  /** For each variable in scope, the number of binders outside its own. */
  private final Map<Symbol, Integer> levels = new HashMap<>();

  private final @Nullable Consumer<String> warnings;
  private final Meter meter = Meter.current();
  private int binders;

  private Lowering(@Nullable Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * Lowers a {@link Form} or an atom.
   *
   * @throws SyntaxException if a special form is malformed
   */
  public static Term lower(Object expression, Span span) {
    return lower(expression, span, null);
  }

  /** Lowers an expression, and tells {@code warnings} of what looks like a slip. */
  static Term lower(Object expression, Span span, @Nullable Consumer<String> warnings) {
    int height = Form.height(expression);
    return height <= DeepStack.SHALLOW
        ? new Lowering(warnings).term(expression, span)
        : DeepStack.run(height, () -> new Lowering(warnings).term(expression, span));
  }

  /** An atom has no span of its own, and takes that of the form around it. */
  private Term term(Object expression, Span around) {
    meter.tick();
    if (expression instanceof Form form) {
      return form(form);
    }
    if (expression instanceof Symbol symbol) {
      Integer level = levels.get(symbol);
      if (level != null) {
        return new Term.Var(binders - 1 - level, symbol.name(), around);
      }
      if (warnings != null) {
        Checks.strayCapital(symbol, levels.keySet(), around).ifPresent(warnings);
      }
    }
    return new Term.Const(expression, around);
  }

  private Term item(Form form, int index) {
    return OutOfLine.get(() -> term(form.get(index), form.span()));
  }

  private Term form(Form form) {
    Span span = form.span();
    if (form.size() == 0) {
      return new Term.Const(Nil.NIL, span);
    }
    SpecialForm special = SpecialForm.of(form);
    if (special == null) {
      return OutOfLine.apply(Lowering::application, this, form);
    }
    special.check(form);
    return switch (special) {
      case DEFUN -> defun(form);
      case LAMBDA -> function("", List.of(name(special, form, form.get(1))), form, 2);
      case FREEZE -> function("", List.of(), form, 1);
      case LET -> let(form);
      case IF -> choice(item(form, 1), item(form, 2), item(form, 3), span);
      case AND -> choice(item(form, 1), item(form, 2), new Term.Const(false, span), span);
      case OR -> choice(item(form, 1), new Term.Const(true, span), item(form, 2), span);
      case COND -> cond(form);
      case TRAP_ERROR -> new Term.Try(item(form, 1), item(form, 2), span);
      case TYPE -> item(form, 1);
      case DO -> new Term.Seq(flatten(form, new ArrayList<>()), span);
    };
  }

  private Term application(Form form) {
    Span span = form.span();
    Symbol name = form.operator();
    boolean global = name != null && !levels.containsKey(name);
    Term function =
        name != null && global ? Linkable.load(name, form.size() - 1, span) : item(form, 0);
    List<Term> operands = new ArrayList<>(form.size() - 1);
    for (int i = 1; i < form.size(); i++) {
      operands.add(item(form, i));
    }
    Object operator = name != null && global ? Builtins.primitive(name) : form.get(0);
    return operator instanceof Primitive primitive && primitive.arity() == operands.size()
        ? saturated(primitive, operands, span)
        : new Term.App(function, operands, span);
  }

  private static Term saturated(Primitive primitive, List<Term> operands, Span span) {
    if (primitive.implementation() instanceof ListLiteral) {
      return ListLiteral.lower(primitive, operands, span);
    }
    // KLambda has no quotation, so Shen spells every constant list as a chain of conses.
    if (primitive.name().equals("cons")
        && operands.get(0) instanceof Term.Const head
        && operands.get(1) instanceof Term.Const tail) {
      return new Term.Const(new Pair(head.value(), tail.value()), span);
    }
    return Builtins.call(primitive, operands, span);
  }

  private Term defun(Form form) {
    Symbol name = name(SpecialForm.DEFUN, form, form.get(1));
    if (Builtins.isReserved(name)) {
      throw new SyntaxException(
          Clip.name(name.name()) + " is built in and cannot be redefined", form.span());
    }
    if (!(form.get(2) instanceof Form list)) {
      throw SpecialForm.DEFUN.malformed(form.span());
    }
    Set<Symbol> parameters = new LinkedHashSet<>();
    for (int i = 0; i < list.size(); i++) {
      if (!parameters.add(name(SpecialForm.DEFUN, list, list.get(i)))) {
        throw new SyntaxException(
            "the parameter " + Notation.brief(list.get(i)) + " appears twice", list.span());
      }
    }
    return new Term.Define(
        name, function(name.name(), new ArrayList<>(parameters), form, 3), form.span());
  }

  private Term function(String name, List<Symbol> parameters, Form form, int body) {
    List<String> hints = new ArrayList<>();
    List<@Nullable Integer> hidden = new ArrayList<>();
    for (Symbol parameter : parameters) {
      hints.add(parameter.name());
      hidden.add(bind(parameter));
    }
    Term function = new Term.Lam(name, hints, item(form, body), form.span());
    for (int i = 0; i < parameters.size(); i++) {
      unbind(parameters.get(i), hidden.get(i));
    }
    return function;
  }

  private Term let(Form form) {
    Symbol name = name(SpecialForm.LET, form, form.get(1));
    Term bound = item(form, 2);
    Integer hidden = bind(name);
    Term body = item(form, 3);
    unbind(name, hidden);
    return new Term.Let(name.name(), bound, body, form.span());
  }

  private Term cond(Form form) {
    record Clause(Term test, Term result, Span span) {}
    List<Clause> clauses = new ArrayList<>();
    for (int i = 1; i < form.size(); i++) {
      if (!(form.get(i) instanceof Form clause) || clause.size() != 2) {
        throw SpecialForm.COND.malformed((form.get(i) instanceof Form bad ? bad : form).span());
      }
      clauses.add(new Clause(item(clause, 0), item(clause, 1), clause.span()));
    }
    Term message = new Term.Const(NO_CLAUSE, form.span());
    Term rest = new Term.Prim(DataPrimitives.RAISE, List.of(message), form.span());
    for (int i = clauses.size() - 1; i >= 0; i--) {
      Clause clause = clauses.get(i);
      boolean always = clause.test instanceof Term.Const test && test.value().equals(true);
      rest = always ? clause.result : choice(clause.test, clause.result, rest, clause.span);
    }
    return rest;
  }

  private List<Term> flatten(Form sequence, List<Term> terms) {
    for (int i = 1; i < sequence.size(); i++) {
      if (sequence.get(i) instanceof Form inner && SpecialForm.of(inner) == SpecialForm.DO) {
        SpecialForm.DO.check(inner);
        flatten(inner, terms);
      } else {
        terms.add(item(sequence, i));
      }
    }
    return terms;
  }

  private static Term choice(Term condition, Term then, Term otherwise, Span span) {
    return new Term.If(Term.Test.TRUE, condition, then, otherwise, span);
  }

  private static Symbol name(SpecialForm special, Form form, Object item) {
    if (item instanceof Symbol symbol) {
      return symbol;
    }
    throw special.malformed(form.span());
  }

  /** Brings a variable into scope and returns the level of the one that it hides. */
  private @Nullable Integer bind(Symbol name) {
    meter.tick();
    return levels.put(name, binders++);
  }

  private void unbind(Symbol name, @Nullable Integer hidden) {
    binders--;
    if (hidden == null) {
      levels.remove(name);
    } else {
      levels.put(name, hidden);
    }
  }
}
