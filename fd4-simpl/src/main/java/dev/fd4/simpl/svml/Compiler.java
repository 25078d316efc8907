package dev.fd4.simpl.svml;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.DeepStack;
import dev.fd4.core.walk.Env;
import dev.fd4.simpl.svml.Scope.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Translates a term to instructions with symbolic labels, by one rule E ↪ s for each form. The
 * bodies of functions go after DONE, the one met last first. Each rule returns the code so far.
 */
final class Compiler implements Term.Visitor<Assembly> {
  /** A function whose LDF or LDFR is at {@code position}, and whose body is still to come. */
  private record Function(
      int position,
      String name,
      boolean recursive,
      List<String> parameters,
      Term body,
      Scope scope,
      Env<Variable> visible) {}

  private final Assembly code = new Assembly();
  private final FreeVariables freeVariables = new FreeVariables();
  private final Deque<Function> pending = new ArrayDeque<>();
  private Scope scope = new Scope();
  private Env<Variable> visible = Env.empty();

  private Compiler() {}

  /** Compiles a closed term. */
  static Code compile(Term term) {
    return translate(term).withTailCalls().link();
  }

  /** E → s.DONE, followed by the bodies. */
  static Assembly translate(Term term) {
    return DeepStack.over(term, () -> new Compiler().program(term));
  }

  private Assembly program(Term term) {
    term.accept(this).add(Opcode.DONE, term.span());
    code.setLocals(scope.layout("", false, 0).locals());
    while (!pending.isEmpty()) {
      body(pending.pop());
    }
    return code;
  }

  private void body(Function function) {
    scope = function.scope();
    visible = function.visible();
    if (function.recursive()) {
      visible = visible.push(scope.bind(function.name()));
    }
    for (String parameter : function.parameters()) {
      visible = visible.push(scope.bind(parameter));
    }
    int entry = code.freshLabel();
    code.label(entry);
    function.body().accept(this).add(Opcode.RTN, function.body().span());
    int arity = function.parameters().size();
    code.complete(
        function.position(), entry, scope.layout(function.name(), function.recursive(), arity));
  }

  // x ↪ LD (x, i)
  @Override
  public Assembly variable(Term.Var term) {
    return code.with(Opcode.LD, scope.find(visible.get(term.index())), term.span());
  }

  // n ↪ LDCI n        true ↪ LDCB true        false ↪ LDCB false
  @Override
  public Assembly constant(Term.Const term) {
    Object value = term.value();
    Opcode opcode =
        value instanceof Long ? Opcode.LDCI : value instanceof Boolean ? Opcode.LDCB : Opcode.LDC;
    return code.with(opcode, value, term.span());
  }

  @Override
  public Assembly global(Term.Global term) {
    return code.with(Opcode.LDG, term.name(), term.span());
  }

  // fun x₁ … xₙ -> E end ↪ LDF(free variables, n, l)        with l: s.RTN after DONE
  @Override
  public Assembly lambda(Term.Lam term) {
    return closure(term.name(), false, term.parameters(), term.body(), term.span());
  }

  // recfun f x₁ … xₙ -> E end ↪ LDFR(free variables and f, n, l)
  @Override
  public Assembly fix(Term.Fix term) {
    return closure(term.name(), true, term.parameters(), term.body(), term.span());
  }

  private Assembly closure(
      String name, boolean recursive, List<String> parameters, Term body, Span span) {
    int[] free = freeVariables.outside(body, parameters.size() + (recursive ? 1 : 0));
    Scope inner = new Scope(scope, visible, free);
    pending.push(new Function(code.size(), name, recursive, parameters, body, inner, visible));
    return code.add(recursive ? Opcode.LDFR : Opcode.LDF, span);
  }

  // (E E₁ … Eₙ) ↪ sₙ. … .s₁.s.CALL n
  @Override
  public Assembly application(Term.App term) {
    List<Term> operands = term.children();
    int last = operands.size() - 1;
    // Where the reversal could be observed, the operands are first bound from left to right.
    boolean reversible = EvaluationOrder.mayReverse(operands);
    List<Slot> bound = new ArrayList<>();
    for (Term operand : operands.subList(0, reversible ? 0 : last)) {
      if (!EvaluationOrder.isValue(operand)) {
        bound.add(store(operand));
      }
    }
    for (int i = last; i >= 0; i--) {
      Term operand = operands.get(i);
      if (reversible || i == last || EvaluationOrder.isValue(operand)) {
        operand.accept(this);
      } else {
        Slot slot = bound.remove(bound.size() - 1);
        code.with(Opcode.LD, slot, operand.span());
        scope.release(slot);
      }
    }
    return code.add(Opcode.CALL, last, term.span());
  }

  /** Evaluates a term into a temporary slot. */
  private Slot store(Term term) {
    term.accept(this);
    Slot slot = scope.temporary();
    code.with(Opcode.ST, slot, term.span());
    return slot;
  }

  // let x = E₁ in E₂ end ↪ (fun x -> E₂ end E₁)
  @Override
  public Assembly let(Term.Let term) {
    term.bound().accept(this);
    if (visible.size() < FreeVariables.MOST) {
      closure("", false, List.of(term.name()), term.body(), term.span());
      return code.add(Opcode.CALL, 1, term.span());
    }
    // Each link of a long chain would copy all the variables still in use, so x gets a slot.
    Variable variable = scope.bind(term.name());
    code.with(Opcode.ST, scope.find(variable), term.span());
    visible = visible.push(variable);
    term.body().accept(this);
    visible = visible.pop();
    return code;
  }

  // if E₁ then E₂ else E₃ end ↪ s₁.JOF l₁.s₂.GOTO l₂.LABEL l₁.s₃.LABEL l₂
  @Override
  public Assembly conditional(Term.If term) {
    Span span = term.span();
    int otherwise = code.freshLabel();
    int end = code.freshLabel();
    term.condition().accept(this);
    if (term.test() == Term.Test.ZERO) {
      code.with(Opcode.LDCI, 0L, span).with(Opcode.EQ, Primitives.EQUAL, span);
    }
    code.add(Opcode.JOF, otherwise, span);
    term.then().accept(this).add(Opcode.GOTO, end, span).label(otherwise);
    return term.otherwise().accept(this).label(end);
  }

  // E₁ + E₂ ↪ s₁.s₂.PLUS, and likewise for each operator
  @Override
  public Assembly primitive(Term.Prim term) {
    for (Term operand : term.operands()) {
      operand.accept(this);
    }
    Primitive primitive = term.primitive();
    return code.with(Opcode.calling(primitive), primitive, term.span());
  }

  // try E₁ with E₂ ↪ TRY l₁.s₁.ENDTRY.GOTO l₂.LABEL l₁.s₂.CALL 1.LABEL l₂
  @Override
  public Assembly attempt(Term.Try term) {
    Span span = term.span();
    int handler = code.freshLabel();
    int end = code.freshLabel();
    code.add(Opcode.TRY, handler, span);
    term.body().accept(this).add(Opcode.ENDTRY, span).add(Opcode.GOTO, end, span).label(handler);
    return term.handler().accept(this).add(Opcode.CALL, 1, span).label(end);
  }

  @Override
  public Assembly define(Term.Define term) {
    return term.value().accept(this).with(Opcode.DEF, term.name(), term.span());
  }

  // E₁; E₂ ↪ s₁.ST _.s₂
  @Override
  public Assembly sequence(Term.Seq term) {
    List<Term> terms = term.terms();
    for (Term effect : terms.subList(0, terms.size() - 1)) {
      scope.release(store(effect));
    }
    return terms.get(terms.size() - 1).accept(this);
  }
}
