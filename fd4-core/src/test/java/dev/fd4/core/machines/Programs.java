package dev.fd4.core.machines;

import static dev.fd4.core.Span.NONE;

import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Builds the terms of these tests, and runs them. */
final class Programs {
  private Programs() {}

  static List<Machine> machines() {
    return List.of(new SmallStep(), new Ck(), new Cek());
  }

  static Term fd4(String text) {
    return Language.named("fd4").compile(Source.of("test.fd4", text));
  }

  static Term number(long n) {
    return new Term.Const(n, NONE);
  }

  static Term variable(int index, String name) {
    return new Term.Var(index, name, NONE);
  }

  static Term fun(List<String> parameters, Term body) {
    return new Term.Lam("", parameters, body, NONE);
  }

  static Term apply(Term function, Term... arguments) {
    return new Term.App(function, List.of(arguments), NONE);
  }

  static Term call(Primitive primitive, Term... operands) {
    return new Term.Prim(primitive, List.of(operands), NONE);
  }

  static Run run(Backend backend, Limits limits) {
    return new Run(backend, new Globals(), limits, new StringBuilder());
  }

  static Object evaluate(Backend backend, Term term) {
    return run(backend, Limits.defaults()).evaluate(backend.compile(term));
  }

  static Stepper start(Machine machine, Term term) {
    return machine.start(term, run(machine, Limits.defaults()));
  }

  /** Returns each state on a line, after the name of the rule that leaves it. */
  static String trace(Machine machine, Term term) {
    StringBuilder trace = new StringBuilder();
    Stepper stepper = start(machine, term);
    for (; !stepper.finished(); stepper.step()) {
      trace.append("%-14s%s\n".formatted(stepper.rule(), stepper.state().text()));
    }
    return trace + "%-14s%s\n".formatted("end", stepper.state().text());
  }

  static <T> T onSmallStack(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "small-stack", 256 << 10).start();
    return task.get();
  }
}
