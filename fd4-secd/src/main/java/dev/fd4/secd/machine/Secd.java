package dev.fd4.secd.machine;

/** Not written yet. */
public final class Secd implements dev.fd4.core.backend.Backend {
  @Override
  public String name() {
    return "secd";
  }

  @Override
  public dev.fd4.core.backend.Executable compile(dev.fd4.core.term.Term term) {
    throw new UnsupportedOperationException("not written yet");
  }
}
