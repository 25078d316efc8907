package dev.fd4.vm.textbook;

/** Not written yet. */
public final class BcFormat implements dev.fd4.core.support.BytecodeFormat {
  @Override
  public String name() {
    return "macchina";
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
