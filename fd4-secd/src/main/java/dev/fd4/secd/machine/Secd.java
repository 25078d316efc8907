package dev.fd4.secd.machine;

import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import java.util.Optional;
import java.util.Set;

/** Landin's SECD machine: {@link SecdCompiler} makes its code and {@link Transitions} runs it. */
public final class Secd implements Machine {
  @Override
  public String name() {
    return "secd";
  }

  @Override
  public Executable compile(Term term) {
    Code code = SecdCompiler.compile(term);
    return run -> new Transitions(code, Env.empty(), run).finish();
  }

  @Override
  public Stepper start(Term term, Run run) {
    return new Transitions(SecdCompiler.compile(term), Env.empty(), run);
  }

  @Override
  public Set<String> rules() {
    return Transitions.rules();
  }

  @Override
  public Optional<String> listing(Term term) {
    return Optional.of(Layout.of(SecdCompiler.compile(term)));
  }
}
