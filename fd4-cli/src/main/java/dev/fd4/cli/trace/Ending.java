package dev.fd4.cli.trace;

import dev.fd4.core.Fd4Exception;
import org.jspecify.annotations.Nullable;

/** How a trace ends: its text is the value, the error's reason, or the note that it was cut. */
public record Ending(Kind kind, String text, @Nullable Fd4Exception failure) {
  /** Why there are no more states. */
  public enum Kind {
    VALUE,
    ERROR,
    STOPPED
  }
}
