package dev.fd4.cli.io;

import java.io.BufferedInputStream;
import java.io.InputStream;

/** Gives several runs of a program the same standard input, of which it reads only what they do. */
public final class RewindableInput extends BufferedInputStream {
  public RewindableInput(InputStream source) {
    super(source);
    markpos = 0;
    marklimit = Integer.MAX_VALUE;
  }

  /** Goes back to the first byte. */
  public void rewind() {
    pos = 0; // Not reset(), whose lock a run that timed out in a read may still hold.
  }
}
