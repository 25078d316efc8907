package dev.fd4.core.fd4;

/** Not written yet. */
public final class Fd4Language implements dev.fd4.core.Language {
  @Override
  public String name() {
    return "fd4";
  }

  @Override
  public java.util.List<String> extensions() {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public dev.fd4.core.term.Term compile(dev.fd4.core.Source source) {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public java.util.List<String> check(dev.fd4.core.Source source) {
    throw new UnsupportedOperationException("not written yet");
  }
}
