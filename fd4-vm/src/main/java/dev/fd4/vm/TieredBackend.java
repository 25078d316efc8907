package dev.fd4.vm;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Image;
import dev.fd4.core.runtime.Linking;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Terms;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.compile.Definitions;
import dev.fd4.vm.register.run.Driver;
import dev.fd4.vm.register.run.Routine;
import dev.fd4.vm.register.run.Tiering;
import dev.fd4.vm.register.run.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code macchina}, {@code jvm} and {@code auto} share. All three compile a term for the
 * register machine, and differ in when they translate that to JVM bytecode.
 */
abstract class TieredBackend implements Backend, Linking {
  private static final Object[] NO_ARGUMENTS = {};

  private final Tiering tiering;

  TieredBackend(Tiering tiering) {
    this.tiering = tiering;
  }

  @Override
  public final Executable compile(Term term) {
    if (term instanceof Term.Lam function
        && (function.arity() == 0 || Terms.survey(term).hasGlobals())) {
      // This is how eval-kl and Shen's kernel hand code over. Evaluating it takes no machine.
      return run -> new Unit(tiering, run.globals()).function(function).closure();
    }
    Terms.Survey survey = Terms.survey(term);
    if (survey.hasGlobals()) {
      return run -> apply(run, program(term, run.globals()).closure(), NO_ARGUMENTS);
    }
    Routine program = program(term, null);
    program.compile(survey.height());
    return run -> apply(run, program.closure(), NO_ARGUMENTS);
  }

  @Override
  public final Executable link(Term term, Image image) {
    Routine program = program(term, image.view());
    program.compile();
    return run -> apply(run, program.closure(), NO_ARGUMENTS);
  }

  private Routine program(Term term, @Nullable Globals globals) {
    return new Unit(tiering, globals).program(term);
  }

  @Override
  public final Object apply(Run run, Object function, Object[] arguments) {
    return Driver.apply(run, tiering, function, arguments);
  }

  @Override
  public final long applyAsLong(Run run, Object function, long[] arguments) {
    return Driver.applyAsLong(run, tiering, function, arguments);
  }

  /** Compiles a program and the functions that it defines, without running anything. */
  final List<Routine> functions(Term term) {
    List<Routine> functions = new ArrayList<>();
    Deque<Routine> roots = new ArrayDeque<>(List.of(program(term, null)));
    for (Routine root = roots.poll(); root != null; root = roots.poll()) {
      root.compile();
      for (Routine function : root.unit.routines(0)) {
        functions.add(function);
        for (Instruction i : function.body) {
          if (i.primitive != null
              && i.primitive.implementation() instanceof Definitions.Later later) {
            roots.add((Routine) later.function());
          }
        }
      }
    }
    return functions;
  }
}
