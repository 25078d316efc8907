package dev.fd4.core;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.core.LimitExceededException.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program's text and the name that messages give it. Immutable and thread-safe. */
public final class Source implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most bytes that a source file may have, and the most characters of a text: 64 MB. */
  public static final int MAX_SIZE = 64 << 20;

  private final String name;
  private final String text;
  private transient volatile int @Nullable [] lineStarts;

  private Source(String name, String text) {
    this.name = name;
    this.text = text;
  }

  /**
   * Returns a source with the given name and text. A byte-order mark is dropped, and CRLF and CR
   * become LF.
   *
   * @throws LimitExceededException if the text is longer than 64 MB
   */
  public static Source of(String name, String text) {
    checkSize(name, text.length());
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return new Source(
        name,
        unmarked.indexOf('\r') < 0 ? unmarked : unmarked.replace("\r\n", "\n").replace('\r', '\n'));
  }

  /**
   * Returns the source that a file's bytes spell: UTF-16 if they start with its byte-order mark,
   * otherwise UTF-8, or Windows-1252 if they are not valid UTF-8.
   *
   * @throws LimitExceededException if there are more than 64 MB
   */
  public static Source decode(String name, byte[] bytes) {
    checkSize(name, bytes.length);
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return of(name, new String(bytes, UTF_16));
    }
    int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    int length = bytes.length - start;
    String text = new String(bytes, start, length, UTF_8);
    // The decoder marks bad bytes with U+FFFD, but a valid file may hold that character too.
    boolean valid = text.indexOf('\uFFFD') < 0 || encodesBack(text, bytes, start);
    return of(
        name, valid ? text : new String(bytes, start, length, Charset.forName("windows-1252")));
  }

  /**
   * Reads a file, in any encoding that {@link #decode} knows.
   *
   * @throws LimitExceededException if it is larger than 64 MB, before any of it is read
   */
  public static Source read(Path file) throws IOException {
    checkSize(file.toString(), Files.size(file));
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    }
  }

  /**
   * Reads a stream to its end, in any encoding that {@link #decode} knows, and leaves it open.
   *
   * @throws LimitExceededException as soon as it has given more than 64 MB
   */
  public static Source read(String name, InputStream in) throws IOException {
    return decode(name, in.readNBytes(MAX_SIZE + 1));
  }

  /** Returns the name that messages show, usually a file's path. */
  public String name() {
    return name;
  }

  /** Returns the text, in which every line ends in a line feed alone. */
  public String text() {
    return text;
  }

  /** Returns the line that holds {@code offset}, counting from 1. */
  int lineAt(int offset) {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = findLineStarts();
      lineStarts = starts;
    }
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private int[] findLineStarts() {
    int lines = 1;
    for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      lines++;
    }
    int[] starts = new int[lines];
    for (int line = 1; line < lines; line++) {
      starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
    }
    return starts;
  }

  private static boolean encodesBack(String text, byte[] bytes, int start) {
    byte[] encoded = text.getBytes(UTF_8);
    return Arrays.equals(encoded, 0, encoded.length, bytes, start, bytes.length);
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  private static void checkSize(String name, long size) {
    if (size > MAX_SIZE) {
      throw new LimitExceededException(
          Limit.SOURCE_SIZE,
          name + ": source size limit of " + (MAX_SIZE >> 20) + " MB exceeded",
          Span.NONE);
    }
  }

  @Override
  public String toString() {
    return name;
  }

  private Object readResolve() {
    return of(Objects.requireNonNull(name), text);
  }
}
