package dev.fd4.cli.repl;

import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.cli.trace.Ending;
import dev.fd4.cli.trace.Observer;
import dev.fd4.cli.trace.Tracer;
import dev.fd4.core.Language;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Term;
import org.jspecify.annotations.Nullable;

/** An evaluator whose entries become terms, which all run with the same globals. */
abstract class Workspace implements Evaluator {
  private final Language language;
  final Run run;

  Workspace(Language language, Grants grants, Backend backend, Appendable output) {
    this.language = language;
    this.run = grants.open(language, backend, output);
  }

  @Override
  public final String name() {
    return language.name();
  }

  final String show(Object value) {
    return language.show(value);
  }

  final Object valueOf(Term term) {
    return run.evaluate(run.backend().compile(term));
  }

  final String listingOf(Term term, @Nullable String target) {
    return program(term).listing(target);
  }

  final Ending traceOf(Term term, Observer observer) {
    Machine machine = Catalog.machine(run.backend());
    return new Tracer(program(term), Tracer.USUAL_STATES)
        .trace(
            machine,
            (output, code) -> new Run(machine, run.globals(), run.limits(), output).evaluate(code),
            observer);
  }

  private SourceProgram program(Term term) {
    return new SourceProgram(language, term.span().source(), term);
  }

  @Override
  public final String usualMachine() {
    return Catalog.usualMachine(language);
  }

  @Override
  public final void close() {
    language.finish(run);
  }
}
