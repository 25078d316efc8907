package dev.fd4.testkit.example;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.term.Optimizer;
import dev.fd4.core.term.Term;

/** The back end that the manual checks: it optimises a term and hands it to the CEK machine. */
final class MyBackend implements Backend {
  @Override
  public String name() {
    return "mine";
  }

  @Override
  public Executable compile(Term term) {
    return Backend.named("cek").compile(Optimizer.optimize(term));
  }
}
