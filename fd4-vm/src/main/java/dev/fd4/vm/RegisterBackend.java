package dev.fd4.vm;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.support.Terms;
import dev.fd4.core.term.Term;
import dev.fd4.vm.macchina.Code;
import dev.fd4.vm.macchina.Driver;
import dev.fd4.vm.macchina.Tiering;
import dev.fd4.vm.macchina.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code macchina}, {@code jvm} and {@code auto} share. All three compile a term to the
 * Macchina's register form, and differ in when they translate that to JVM bytecode.
 */
abstract class RegisterBackend implements Backend {
  private static final Object[] NO_ARGUMENTS = {};

  private final Tiering tiering;

  RegisterBackend(Tiering tiering) {
    this.tiering = tiering;
  }

  @Override
  public final Executable compile(Term term) {
    if (term instanceof Term.Lam function && function.arity() == 0) {
      // This is how eval-kl hands code over. Evaluating it takes no machine.
      return run -> Unit.of(function, tiering, run.globals(), null).closure();
    }
    Terms.Survey survey = Terms.survey(term);
    if (survey.hasGlobals()) {
      return run -> apply(run, program(term, run.globals()).closure(), NO_ARGUMENTS);
    }
    Code program = program(term, null);
    program.compile(survey.height());
    return run -> apply(run, program.closure(), NO_ARGUMENTS);
  }

  final Code program(Term term, @Nullable Globals globals) {
    Term.Lam function = new Term.Lam(Code.TOP_LEVEL, List.of(), term, term.span());
    return Unit.of(function, tiering, globals, null);
  }

  @Override
  public final Object apply(Run run, Object function, Object[] arguments) {
    return Driver.apply(run, tiering, function, arguments);
  }

  @Override
  public final long applyAsLong(Run run, Object function, long[] arguments) {
    return Driver.applyAsLong(run, tiering, function, arguments);
  }
}
