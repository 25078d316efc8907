package dev.fd4.core.runtime;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;

/** Collects a run's output, up to a limit. */
public final class CapturedOutput implements Appendable {
  private final StringBuilder text = new StringBuilder();
  private final long limit;

  public CapturedOutput(long limit) {
    // A builder that doubles needs three times its size, at up to two bytes a character.
    this.limit = Math.min(limit, Math.min(Runtime.getRuntime().maxMemory() / 8, 1 << 29));
  }

  @Override
  public CapturedOutput append(CharSequence more) {
    return append(more, 0, more.length());
  }

  @Override
  public CapturedOutput append(CharSequence more, int start, int end) {
    reserve(end - start);
    text.append(more, start, end);
    return this;
  }

  @Override
  public CapturedOutput append(char c) {
    reserve(1);
    text.append(c);
    return this;
  }

  private void reserve(long characters) {
    if (text.length() + characters > limit) {
      throw new LimitExceededException(
          Limit.OUTPUT, "output limit of " + limit + " characters exceeded", Span.NONE);
    }
    long needed = text.length() + characters;
    if (needed > text.capacity() && needed > 4096) {
      Meter.current().reserve(2 * Math.max(needed, 2L * text.capacity()));
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
