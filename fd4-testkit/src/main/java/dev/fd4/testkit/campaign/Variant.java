package dev.fd4.testkit.campaign;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Optimizer;
import dev.fd4.core.term.Term;
import dev.fd4.vm.AutoBackend;
import dev.fd4.vm.JvmBackend;
import java.util.List;

/** A back end with unusual settings, under a name that says which. */
public record Variant(String name, Backend backend) implements Backend {
  /** Runs the optimizer's output on {@code backend}. */
  public static Backend optimized(Backend backend) {
    return new Backend() {
      @Override
      public String name() {
        return "optimizer+" + backend.name();
      }

      @Override
      public Executable compile(Term term) {
        return backend.compile(Optimizer.optimize(term));
      }
    };
  }

  /** Returns the settings under which small programs unwind the stack and change tier. */
  public static List<Backend> strained() {
    return List.of(
        new Variant("jvm(frames=1)", new JvmBackend(1)),
        new Variant("jvm(frames=3)", new JvmBackend(3)),
        new Variant("auto(threshold=1)", new AutoBackend(1)),
        new Variant("auto(threshold=3)", new AutoBackend(3)));
  }

  @Override
  public Executable compile(Term term) {
    return backend.compile(term);
  }

  @Override
  public Object apply(Run run, Object function, Object[] arguments) {
    return backend.apply(run, function, arguments);
  }
}
