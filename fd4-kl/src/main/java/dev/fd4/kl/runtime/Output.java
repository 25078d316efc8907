package dev.fd4.kl.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.core.backend.Run;
import dev.fd4.core.values.DataPrimitives;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** A stream that a guest writes. Where the other end takes characters, the bytes are UTF-8. */
public final class Output extends GuestStream {
  private final Utf8Decoder decoder = new Utf8Decoder();
  private @Nullable OutputStream bytes;
  private @Nullable Appendable characters;
  private boolean toRun;
  private boolean dirty;

  Output(String name) {
    super(name);
  }

  /** Returns {@code value} as an output stream, or throws the guest's error. */
  public static Output cast(Run run, Object value) {
    if (Environment.stream(run, value) instanceof Output output) {
      return output;
    }
    throw DataPrimitives.expected("an output stream", value);
  }

  /** Writes to {@code target} from now on. One that also takes bytes gets them as they are. */
  public void connect(Appendable target) {
    bytes = target instanceof OutputStream stream ? stream : null;
    characters = target;
    toRun = false;
  }

  /** Writes to the output of the run from now on. */
  public void connectToRun() {
    toRun = true;
  }

  void connectLike(Output other) {
    bytes = other.bytes;
    characters = other.characters;
    toRun = other.toRun;
  }

  void connectBytes(OutputStream target) {
    bytes = target;
  }

  /** Returns whether anything is at the other end. */
  public boolean isConnected() {
    return toRun || bytes != null || characters != null;
  }

  /** Returns whether anything was written since the last flush. */
  boolean isDirty() {
    return dirty;
  }

  void write(Run run, int unit) {
    dirty = true;
    if (bytes == null || toRun) {
      write(run, decoder.accept(unit));
      return;
    }
    try {
      bytes.write(unit);
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  /** Writes text. */
  public void write(Run run, String text) {
    if (text.length() > 64) {
      run.allocate(2L * text.length()); // Whatever takes it will copy it.
    }
    dirty = true;
    try {
      if (toRun) {
        run.print(text);
      } else if (bytes != null) {
        bytes.write(text.getBytes(UTF_8));
      } else if (characters != null) {
        characters.append(text);
      } else {
        throw unconnected();
      }
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  /** Writes out the bytes of a character that was begun and never completed. */
  void endText(Run run) {
    String held = decoder.finish();
    if (!held.isEmpty()) {
      write(run, held);
    }
  }

  @Override
  void flush() {
    if (!dirty) {
      return;
    }
    dirty = false;
    try {
      if (bytes != null) {
        bytes.flush();
      } else if (characters instanceof Flushable flushable) {
        flushable.flush();
      }
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  @Override
  void release() throws IOException {
    OutputStream closing = bytes;
    bytes = null;
    if (closing != null) {
      closing.close();
    }
  }
}
