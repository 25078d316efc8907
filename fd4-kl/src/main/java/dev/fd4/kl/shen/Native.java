package dev.fd4.kl.shen;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.kl.lang.Form;
import dev.fd4.kl.lang.Lowering;
import java.util.ArrayList;
import java.util.List;

/**
 * Java code that answers for a kernel function.
 *
 * @param primitive the code, under the function's name
 * @param total false if it may give {@link #DECLINED}, having done nothing, to leave a rare case or
 *     an error to the kernel's own definition
 */
record Native(Primitive primitive, boolean total) {
  static final Symbol DECLINED = Symbol.of("no native answer");

  /** Returns the closed term that takes the place of {@code definition}. */
  Term applyTo(Definition definition) {
    if (total) {
      return new Term.Const(primitive, Span.NONE);
    }
    Form own = definition.form();
    if (own.size() != 4 || !(own.get(2) instanceof Form parameters)) {
      return lambda(own);
    }
    List<Object> call = new ArrayList<>(List.of(primitive));
    for (int i = 0; i < parameters.size(); i++) {
      call.add(parameters.get(i));
    }
    Symbol answer = Symbol.of("native answer");
    Form declined = form(Symbol.of("="), answer, DECLINED);
    Form choice = form(Symbol.of("if"), declined, own.get(3), answer);
    Form body = form(Symbol.of("let"), answer, form(call.toArray()), choice);
    return lambda(form(own.get(0), own.get(1), parameters, body));
  }

  /** Returns the function that a {@code defun} defines. */
  static Term lambda(Form defun) {
    return ((Term.Define) Lowering.lower(defun, Span.NONE)).value();
  }

  private static Form form(Object... items) {
    return new Form(List.of(items), Span.NONE);
  }
}
