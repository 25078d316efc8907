package dev.fd4.kl;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.HostFunction;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.ExclusiveRealm;
import dev.fd4.core.runtime.MemoryAccount;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.lang.Builtins;
import dev.fd4.kl.lang.KlLanguage;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.shen.Kernel;
import dev.fd4.kl.shen.Loading;
import dev.fd4.kl.shen.Signatures;
import java.io.Writer;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way into an engine: it admits one thread at a time, and none once it is closed. */
final class EngineRealm extends ExclusiveRealm {
  static final Language KLAMBDA = new KlLanguage();

  /** An engine prints through its streams, so its runs have no output of their own. */
  private static final Appendable NOWHERE = Writer.nullWriter();

  private boolean closed;

  EngineRealm(Backend backend, Globals globals, Limits limits) {
    super(KLAMBDA, new Run(backend, globals, limits, NOWHERE));
  }

  static Primitive hostFunction(String name, int arity, HostFunction function) {
    if (Builtins.isReserved(Symbol.of(name))) {
      throw new IllegalArgumentException(name + " is built in and cannot be redefined");
    }
    return function(KLAMBDA, name, arity, function);
  }

  /** Does some work inside the engine. */
  <T> T within(Function<Run, T> work) {
    Run run = acquire();
    try {
      return work.apply(run);
    } finally {
      release(run);
    }
  }

  void update(Consumer<Run> change) {
    Run run = acquire();
    try {
      change.accept(run);
    } finally {
      release(run);
    }
  }

  /** Makes the one call of a new realm. */
  Value callOnce(Symbol function, @Nullable Object[] arguments) {
    claim();
    return call(function, arguments, true);
  }

  /** Applies a function to Java objects. If {@code once}, it then closes the files left open. */
  Value call(Symbol function, @Nullable Object[] arguments, boolean once) {
    Run run = acquire();
    try {
      Object[] operands = new Object[arguments.length];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = toGuest(arguments[i]);
      }
      MemoryAccount.receive(run, operands);
      if (World.of(run).has(Kernel.class)) {
        Signatures.checkArguments(run, function, operands);
      }
      return wrap(run.apply(resolve(run, function), operands));
    } catch (EvaluationException e) {
      throw World.of(run).has(Kernel.class) ? Loading.explain(run, e) : e;
    } finally {
      try {
        if (once) {
          language().finish(run);
        }
      } finally {
        release(run);
      }
    }
  }

  /** A machine enters a closure sooner than it does a name. An unknown name is its to report. */
  private static Object resolve(Run run, Symbol name) {
    return Objects.requireNonNullElse(World.of(run).function(name), name);
  }

  @Override
  public Run acquire() {
    Run run = super.acquire();
    if (closed) {
      unlock();
      throw new IllegalStateException("the engine is closed");
    }
    return run;
  }

  @Override
  public void release(Run run) {
    try {
      Loading loading = isOutermost() ? World.of(run).used(Loading.class) : null;
      if (loading != null) {
        loading.finish(run);
      }
      Environment environment = isOutermost() ? Environment.ifUsed(run) : null;
      if (environment != null) {
        environment.flush();
      }
    } finally {
      unlock();
    }
  }

  void close() {
    Run run = super.acquire();
    try {
      if (!isOutermost()) {
        throw new IllegalStateException("an engine cannot be closed while it runs");
      }
      closed = true;
      try {
        language().finish(run);
      } finally {
        World.of(run).clear();
        run.setMachineState(null);
      }
    } finally {
      unlock();
    }
  }
}
