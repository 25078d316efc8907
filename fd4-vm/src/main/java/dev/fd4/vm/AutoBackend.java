package dev.fd4.vm;

/** Not written yet. */
public final class AutoBackend implements dev.fd4.core.backend.Backend {
  @Override
  public String name() {
    return "auto";
  }

  @Override
  public dev.fd4.core.backend.Executable compile(dev.fd4.core.term.Term term) {
    return dev.fd4.core.backend.Backend.named("reference").compile(term);
  }
}
