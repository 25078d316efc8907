package dev.fd4.kl;

import dev.fd4.core.HostFunction;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.Realm;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.lang.Builtins;
import dev.fd4.kl.lang.KlLanguage;
import dev.fd4.kl.runtime.Environment;
import java.io.Writer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;

/** The way into an engine: it admits one thread at a time, and none once it is closed. */
final class EngineRealm extends Realm {
  static final Language KLAMBDA = new KlLanguage();

  private final ReentrantLock inUse = new ReentrantLock();
  private final Run run;
  private final Environment environment;
  private final Mailbox inbox;
  private boolean closed;

  EngineRealm(Language language, Backend backend, Limits limits) {
    super(language);
    run = new Run(backend, new Globals(), limits, Writer.nullWriter());
    attachTo(run.globals());
    language.prepare(run);
    environment = Environment.of(run);
    inbox = PostOffice.inbox(run);
  }

  Mailbox inbox() {
    return inbox;
  }

  static Primitive hostFunction(String name, int arity, HostFunction function) {
    if (Builtins.isReserved(Symbol.of(name))) {
      throw new IllegalArgumentException(name + " is built in and cannot be redefined");
    }
    return function(KLAMBDA, name, arity, function);
  }

  /** Does some work inside the engine. */
  <T> T within(Function<Run, T> work) {
    Run acquired = acquire();
    try {
      return work.apply(acquired);
    } finally {
      release(acquired);
    }
  }

  void update(Consumer<Run> change) {
    Run acquired = acquire();
    try {
      change.accept(acquired);
    } finally {
      release(acquired);
    }
  }

  Value call(Symbol function, Object... rawArguments) {
    return wrap(within(acquired -> acquired.apply(function, rawArguments)));
  }

  @Override
  protected Run acquire() {
    lock();
    if (closed) {
      inUse.unlock();
      throw new IllegalStateException("the engine is closed");
    }
    return run;
  }

  @Override
  protected void release(Run run) {
    try {
      if (inUse.getHoldCount() == 1) {
        environment.flush();
      }
    } finally {
      inUse.unlock();
    }
  }

  void close() {
    lock();
    try {
      if (inUse.getHoldCount() > 1) {
        throw new IllegalStateException("an engine cannot be closed while it runs");
      }
      closed = true;
      language().finish(run);
    } finally {
      inUse.unlock();
    }
  }

  /** Waiting for the lock instead could deadlock, where no limit would notice. */
  private void lock() {
    if (!inUse.tryLock()) {
      throw new IllegalStateException("the engine is in use by another thread");
    }
  }
}
