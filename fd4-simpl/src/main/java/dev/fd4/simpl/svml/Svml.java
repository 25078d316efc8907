package dev.fd4.simpl.svml;

/** Not written yet. */
public final class Svml implements dev.fd4.core.backend.Backend {
  @Override
  public String name() {
    return "svml";
  }

  @Override
  public dev.fd4.core.backend.Executable compile(dev.fd4.core.term.Term term) {
    throw new UnsupportedOperationException("not written yet");
  }
}
