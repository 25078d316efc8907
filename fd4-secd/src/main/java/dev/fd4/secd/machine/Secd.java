package dev.fd4.secd.machine;

import dev.fd4.core.Source;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.stepping.CodeMachine;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Env;
import java.util.Optional;
import java.util.Set;

/** Landin's SECD machine: {@link SecdCompiler} makes its code and {@link Transitions} runs it. */
public final class Secd implements CodeMachine {
  @Override
  public String name() {
    return "secd";
  }

  @Override
  public Executable compile(Term term) {
    Code code = SecdCompiler.compile(term);
    return run -> new Transitions(code, Env.empty(), true, run).finish();
  }

  @Override
  public Stepper start(Term term, Run run) {
    return new Transitions(SecdCompiler.compile(term), Env.empty(), true, run);
  }

  @Override
  public Set<String> rules() {
    return Transitions.rules();
  }

  @Override
  public Optional<String> listing(Term term) {
    return Optional.of(Layout.of(SecdCompiler.compile(term)));
  }

  @Override
  public BytecodeFormat.Loaded assemble(Source text) {
    return new Given(this, Assembler.read(text), true, Optional.of("lam"));
  }

  @Override
  public BytecodeFormat.Loaded compileWithoutTailCalls(Term term) {
    return new Given(this, SecdCompiler.compile(term), false, Optional.empty());
  }

  /** No verifier has seen this code, so each step is checked first. */
  private record Given(Machine machine, Code code, boolean tailCalls, Optional<String> language)
      implements BytecodeFormat.Loaded {
    @Override
    public Transitions start(Run run) {
      return new Transitions(code, Env.empty(), tailCalls, run) {
        @Override
        protected int spare() {
          return 0;
        }

        @Override
        protected void fire() {
          if (!obstacle().isEmpty()) {
            throw new GuestError("the machine is stuck: " + rule() + " " + obstacle());
          }
          super.fire();
        }
      };
    }

    @Override
    public Object execute(Run run) {
      return start(run).finish();
    }

    @Override
    public String listing() {
      return Layout.of(code);
    }
  }
}
