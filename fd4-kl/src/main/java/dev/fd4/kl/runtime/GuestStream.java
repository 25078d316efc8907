package dev.fd4.kl.runtime;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.values.Notation;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A stream of bytes as a guest value. Each failure is a {@link GuestError}. Not thread-safe. */
public abstract sealed class GuestStream implements Notation.Labelled permits Input, Output {
  private final String name;
  private boolean closed;

  /** The mark of the environment that opened it, if it is a file. */
  @Nullable Object opener;

  GuestStream(String name) {
    this.name = name;
  }

  abstract void flush();

  abstract void release() throws IOException;

  final void close() {
    closed = true;
    try {
      release();
    } catch (IOException e) {
      throw failure("close", e);
    }
  }

  final boolean isClosed() {
    return closed;
  }

  /** Returns the error for a stream that has nothing at its other end. */
  final IOException unconnected() {
    return new IOException(closed ? "it is closed" : "it is not granted to this program");
  }

  final GuestError failure(String action, IOException cause) {
    return failure(action, name, cause);
  }

  /** The message leaves out the host's own path to the file. */
  static GuestError failure(String action, String name, IOException cause) {
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    String detail = reason == null ? "" : ": " + reason;
    return new GuestError("cannot " + action + " " + name + detail, cause);
  }

  @Override
  public final String toString() {
    return "<stream " + name + ">";
  }
}
