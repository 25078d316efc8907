package dev.fd4.core.runtime;

import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Term;
import java.io.Writer;

/** Gives work on values an account of its limits, where no program is running. */
public final class Detached implements Backend {
  private static final Backend BACKEND = new Detached();

  private Detached() {}

  /** Returns a run in which primitives may be called, but no code. */
  public static Run run(Limits limits) {
    return new Run(BACKEND, new Globals(), limits, Writer.nullWriter());
  }

  @Override
  public String name() {
    return "none";
  }

  @Override
  public Executable compile(Term term) {
    throw new GuestError("no program is running");
  }
}
