package dev.fd4.core.backend;

import dev.fd4.core.Span;
import dev.fd4.core.runtime.TermClosure;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Rebuild;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a machine's values back into terms. Thread-safe. */
public final class ReadBack {
  private final Deque<Task> tasks = new ArrayDeque<>();
  private final List<Term> results = new ArrayList<>();
  private final IdentityHashMap<Object, Term> known = new IdentityHashMap<>();

  private ReadBack() {}

  /**
   * Returns a closed term that evaluates to {@code value}. A closure of {@code smallstep}, {@code
   * ck}, {@code cek} or {@code secd} becomes its function, with the values that it captured read
   * back in place of the free variables. A partial application becomes an application, and anything
   * else a constant. A closure that is captured twice is read once and its term shared.
   */
  public static Term of(Object value) {
    ReadBack reader = new ReadBack();
    reader.value(value, Span.NONE);
    while (!reader.tasks.isEmpty()) {
      reader.tasks.pop().perform();
    }
    return reader.results.get(0);
  }

  /** Work put off so that no depth of term or of closures needs the Java stack. */
  private interface Task {
    void perform();
  }

  private void value(Object value, Span span) {
    Term term = known.get(value);
    if (term != null) {
      results.add(term);
    } else if (value instanceof TermClosure closure) {
      remember(value);
      tasks.push(() -> term(closure.term(), 0, closure));
    } else if (value instanceof Partial partial) {
      List<Term> arguments = new ArrayList<>();
      for (Object argument : partial.arguments()) {
        arguments.add(new Term.Const(argument, span));
      }
      remember(value);
      Term function = new Term.Const(partial.function(), span);
      tasks.push(() -> term(new Term.App(function, arguments, span), 0, null));
    } else {
      results.add(new Term.Const(value, span));
    }
  }

  private void remember(Object value) {
    tasks.push(() -> known.put(value, results.get(results.size() - 1)));
  }

  /** Reads a term that lies under {@code depth} binders of the function of {@code closure}. */
  private void term(Term term, int depth, @Nullable TermClosure closure) {
    if (term instanceof Term.Const constant) {
      value(constant.value(), term.span());
    } else if (closure != null && term instanceof Term.Var variable && variable.index() >= depth) {
      value(closure.captured(variable.index() - depth), term.span());
    } else {
      List<Term> children = term.children();
      tasks.push(() -> assemble(term, children.size()));
      for (int i = children.size() - 1; i >= 0; i--) {
        Term child = children.get(i);
        int inner = depth + Rebuild.binders(term, i);
        tasks.push(() -> term(child, inner, closure));
      }
    }
  }

  private void assemble(Term form, int count) {
    List<Term> children = results.subList(results.size() - count, results.size());
    Term term = Rebuild.with(form, children);
    children.clear();
    results.add(term);
  }
}
