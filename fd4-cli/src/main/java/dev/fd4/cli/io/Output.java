package dev.fd4.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Standard output, for both text and bytes. It is buffered, but holds nothing back for longer than
 * a moment, so a program that prints and then computes is seen to print. A failed write throws the
 * unchecked {@link Failure}, which no guest handler can catch. Thread-safe.
 */
public final class Output extends OutputStream implements Appendable {
  private static final long PATIENCE_MILLIS = 20;

  private final OutputStream sink;
  private final byte[] buffer = new byte[1 << 15];
  private int size;
  private boolean midLine;
  private boolean flushPending;
  private @Nullable Failure failure;

  Output(OutputStream sink) {
    this.sink = sink;
  }

  /** Writes {@code text} and a line feed. */
  public void line(String text) {
    append(text).append('\n');
  }

  /** Ends the current line, if anything has been written on it. */
  public synchronized void freshLine() {
    if (midLine) {
      write('\n');
    }
  }

  @Override
  public Output append(CharSequence text) {
    byte[] bytes = text.toString().getBytes(UTF_8);
    write(bytes, 0, bytes.length);
    return this;
  }

  @Override
  public Output append(CharSequence text, int start, int end) {
    return append(text.subSequence(start, end));
  }

  @Override
  public Output append(char c) {
    return append(String.valueOf(c));
  }

  @Override
  public synchronized void write(int b) {
    makeRoom();
    buffer[size++] = (byte) b;
    midLine = b != '\n';
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      makeRoom();
      int count = Math.min(length - done, buffer.length - size);
      System.arraycopy(bytes, offset + done, buffer, size, count);
      size += count;
      done += count;
      midLine = buffer[size - 1] != '\n';
    }
  }

  private void makeRoom() {
    if (size == buffer.length || failure != null) {
      flush();
    }
    if (!flushPending) {
      flushPending = true;
      new LateFlush().start();
    }
  }

  @Override
  public synchronized void flush() {
    drain();
    if (failure != null) {
      throw failure;
    }
  }

  /** Flushes, and leaves a failure for the next write to report. */
  public synchronized void drain() {
    try {
      if (size > 0 && failure == null) {
        sink.write(buffer, 0, size);
        sink.flush();
      }
    } catch (IOException e) {
      failure = new Failure(e);
    }
    size = 0;
  }

  private final class LateFlush extends Thread {
    LateFlush() {
      super("fd4-output");
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        sleep(PATIENCE_MILLIS);
      } catch (InterruptedException e) {
        interrupt();
      }
      synchronized (Output.this) {
        flushPending = false;
        drain();
      }
    }
  }

  /** Standard output takes no more. */
  public static final class Failure extends RuntimeException {
    private final boolean closedPipe;

    Failure(IOException cause) {
      super("cannot write to standard output: " + cause.getMessage(), cause, false, false);
      // Java tells the error number only as the system's text: "Broken pipe", "The pipe has ended".
      closedPipe = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }

    /** Returns whether the reader has merely seen enough, as {@code head} does. */
    public boolean isClosedPipe() {
      return closedPipe;
    }
  }
}
