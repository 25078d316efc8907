package dev.fd4.cli.repl;

import dev.fd4.cli.io.UserFiles;
import dev.fd4.core.Source;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Entries from a pipe or a file, with no prompts. Nothing is read beyond the end of an entry, so a
 * program that reads its standard input gets the lines that follow it.
 */
record PipedEntries(InputStream programInput) implements Entries {
  @Override
  public @Nullable String next(Evaluator evaluator) {
    String entry = line();
    while (entry != null && Directive.isUnfinished(entry, evaluator)) {
      String more = line();
      if (more == null) {
        break;
      }
      entry += "\n" + more;
    }
    return entry;
  }

  @Override
  public boolean isTyped() {
    return false;
  }

  private @Nullable String line() {
    Line line = new Line(programInput);
    String text;
    try {
      text = Source.read("<stdin>", line).text();
    } catch (IOException e) {
      throw UserFiles.unreadable(UserFiles.STANDARD, e);
    }
    if (text.isEmpty()) {
      return null;
    }
    return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
  }

  /** The next line of a stream, with its line feed. */
  private static final class Line extends InputStream {
    private final InputStream in;
    private boolean ended;

    Line(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      int next = ended ? -1 : in.read();
      ended = next < 0 || next == '\n';
      return next;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return super.read(bytes, offset, Math.min(length, 1));
    }
  }
}
