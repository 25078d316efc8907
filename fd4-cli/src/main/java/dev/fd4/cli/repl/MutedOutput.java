package dev.fd4.cli.repl;

import dev.fd4.cli.io.Output;

/** Drops what is written until it is unmuted. */
final class MutedOutput implements Appendable {
  private final Output out;
  private boolean muted = true;

  MutedOutput(Output out) {
    this.out = out;
  }

  void unmute() {
    muted = false;
  }

  @Override
  public MutedOutput append(CharSequence text) {
    if (!muted) {
      out.append(text);
    }
    return this;
  }

  @Override
  public MutedOutput append(CharSequence text, int start, int end) {
    return append(text.subSequence(start, end));
  }

  @Override
  public MutedOutput append(char c) {
    return append(String.valueOf(c));
  }
}
