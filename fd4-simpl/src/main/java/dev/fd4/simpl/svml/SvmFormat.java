package dev.fd4.simpl.svml;

/** Not written yet. */
public final class SvmFormat implements dev.fd4.core.support.BytecodeFormat {
  @Override
  public String name() {
    return "svml";
  }

  @Override
  public java.util.List<String> extensions() {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public byte[] write(dev.fd4.core.term.Term term) {
    throw new UnsupportedOperationException("not written yet");
  }

  @Override
  public dev.fd4.core.support.BytecodeFormat.Loaded read(String fileName, byte[] bytes) {
    throw new UnsupportedOperationException("not written yet");
  }
}
