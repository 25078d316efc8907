package dev.fd4.kl.runtime;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.values.DataPrimitives;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A stream that a guest reads. The limits hold while it waits for a byte. */
public final class Input extends GuestStream {
  private static final int POLL_MILLIS = 20;

  private final @Nullable Output prompts;
  private @Nullable InputStream source;
  private final Utf8Decoder decoder = new Utf8Decoder();
  private String decoded = "";
  private boolean mayBlock;
  private int available;
  private @Nullable FutureTask<Integer> unfinishedRead;

  /** Makes a stream that flushes {@code prompts} before it waits. */
  Input(String name, @Nullable Output prompts) {
    super(name);
    this.prompts = prompts;
  }

  /** Returns {@code value} as an input stream, or throws the guest's error. */
  public static Input cast(Run run, Object value) {
    if (Environment.stream(run, value) instanceof Input input) {
      return input;
    }
    throw DataPrimitives.expected("an input stream", value);
  }

  /** Reads from {@code source} from now on, and never further than the guest asks. */
  public void connect(InputStream source, boolean mayBlock) {
    this.source = source;
    this.mayBlock = mayBlock;
    available = 0;
    unfinishedRead = null;
  }

  void connectLike(Input other) {
    source = other.source;
    mayBlock = other.mayBlock;
  }

  /** Returns whether a byte can be read without waiting. */
  public boolean isReady() {
    if (unfinishedRead != null) {
      return unfinishedRead.isDone();
    }
    if (available == 0 && source != null) {
      try {
        available = source.available();
      } catch (IOException e) {
        return false; // A pipe may be unable to tell.
      }
    }
    return available > 0;
  }

  /** Returns the next byte, or -1 at the end. */
  public int read(Run run) {
    try {
      if (source == null) {
        throw unconnected();
      }
      if (mayBlock && (unfinishedRead != null || !isReady())) {
        return await(run, source);
      }
      available = Math.max(0, available - 1);
      return source.read();
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  /** Returns the next character of UTF-8 text, or -1 at the end. */
  public int readCodePoint(Run run) {
    while (decoded.isEmpty()) {
      int unit = read(run);
      decoded = unit < 0 ? decoder.finish() : decoder.accept(unit);
      if (unit < 0 && decoded.isEmpty()) {
        return -1;
      }
    }
    int first = decoded.codePointAt(0);
    decoded = decoded.substring(Character.charCount(first));
    return first;
  }

  /** Returns the remaining bytes. */
  public byte[] readAll(Run run) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int unit = read(run); unit >= 0; unit = read(run)) {
      run.step();
      if (Integer.bitCount(all.size()) == 1) {
        run.allocate(3L * all.size()); // The buffer doubles, and is copied at the end.
      }
      all.write(unit);
    }
    return all.toByteArray();
  }

  private static int get(Run run, FutureTask<Integer> read)
      throws InterruptedException, ExecutionException, TimeoutException {
    try {
      return read.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } finally {
      Meter.of(run).afterWait();
      run.steps(256); // It takes a thread.
    }
  }

  /** A blocked read cannot be stopped, so another thread makes it. The next read takes it over. */
  private int await(Run run, InputStream from) throws IOException {
    if (prompts != null) {
      prompts.flush();
    }
    if (unfinishedRead == null) {
      unfinishedRead = new FutureTask<>(from::read);
      Thread reader = new Thread(unfinishedRead, "fd4-input");
      reader.setDaemon(true);
      reader.start();
    }
    FutureTask<Integer> read = unfinishedRead;
    while (true) {
      Meter.of(run).beforeWait();
      try {
        int unit = get(run, read);
        unfinishedRead = null;
        return unit;
      } catch (ExecutionException e) {
        unfinishedRead = null;
        throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        run.checkLimits();
      } catch (TimeoutException e) {
        run.checkLimits();
      }
    }
  }

  @Override
  void flush() {}

  @Override
  void release() throws IOException {
    InputStream closing = source;
    source = null;
    if (closing != null) {
      closing.close();
    }
  }
}
