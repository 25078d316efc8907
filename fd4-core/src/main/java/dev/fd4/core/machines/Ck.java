package dev.fd4.core.machines;

/** Not written yet. */
public final class Ck implements dev.fd4.core.backend.Backend {
  @Override
  public String name() {
    return "ck";
  }

  @Override
  public dev.fd4.core.backend.Executable compile(dev.fd4.core.term.Term term) {
    throw new UnsupportedOperationException("not written yet");
  }
}
