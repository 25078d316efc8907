package dev.fd4.core.values;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A guest string: a slice of an array of code points. Indexing and {@link #tail} take constant
 * time. A long concatenation leaves room at both ends of its array, so a string that is built piece
 * by piece, in either direction, takes linear time. Immutable and thread-safe.
 */
public final class Text {
  /** The empty string. */
  public static final Text EMPTY = new Text(new int[0]);

  private static final int SHORT = 128;
  private static final int MAX_LENGTH = 1 << 29;
  private static final Text[] UNITS = new Text[256];

  static {
    for (int i = 0; i < UNITS.length; i++) {
      UNITS[i] = new Text(new int[] {i});
    }
  }

  /** The part of a shared array that strings occupy. Room beyond it goes to the first to ask. */
  private record Extent(AtomicInteger start, AtomicInteger end) {}

  private final int[] points;
  private final int start;
  private final int end;
  private final @Nullable Extent extent;

  private Text(int[] points) {
    this(points, 0, points.length, null);
  }

  private Text(int[] points, int start, int end, @Nullable Extent extent) {
    this.points = points;
    this.start = start;
    this.end = end;
    this.extent = extent;
  }

  /** Returns the guest string with the code points of {@code string}. */
  public static Text of(String string) {
    int[] points = new int[string.codePointCount(0, string.length())];
    for (int i = 0, offset = 0; i < points.length; i++) {
      points[i] = string.codePointAt(offset);
      offset += Character.charCount(points[i]);
    }
    return new Text(points);
  }

  /** Returns the string of one code point. */
  public static Text unit(int codePoint) {
    return codePoint < UNITS.length ? UNITS[codePoint] : new Text(new int[] {codePoint});
  }

  /**
   * Returns {@code value} as a string.
   *
   * @throws GuestError if it is not one
   */
  public static Text cast(Object value) {
    if (value instanceof Text text) {
      return text;
    }
    throw DataPrimitives.expected("a string", value);
  }

  /** Returns the number of code points. */
  public int length() {
    return end - start;
  }

  /** Returns the code point at an index below the length. */
  public int at(int index) {
    return points[start + index];
  }

  /** Returns all but the first code point, of which there must be one. */
  public Text tail() {
    return new Text(points, start + 1, end, extent);
  }

  /**
   * Returns the code points from {@code from} up to {@code to}, which must be within the string.
   */
  public Text slice(int from, int to) {
    return new Text(points, start + from, start + to, extent);
  }

  /** Returns this string followed by {@code next}, charging the run before it copies. */
  public Text concat(Run run, Text next) {
    if (length() == 0 || next.length() == 0) {
      return length() == 0 ? next : this;
    }
    int length = length() + next.length();
    if (length > SHORT) {
      return concatLong(run, next, length);
    }
    run.allocate(4L * length);
    int[] joined = new int[length];
    copyTo(joined, 0);
    next.copyTo(joined, length());
    return new Text(joined);
  }

  private Text concatLong(Run run, Text next, int length) {
    if (length > MAX_LENGTH) {
      throw Effort.tooLarge("a string has at most " + MAX_LENGTH + " characters");
    }
    int newEnd = end + next.length();
    if (extent != null && newEnd <= points.length && extent.end.compareAndSet(end, newEnd)) {
      run.steps(next.length() / 64);
      next.copyTo(points, end);
      return new Text(points, start, newEnd, extent);
    }
    int newStart = next.start - length();
    if (next.extent != null
        && newStart >= 0
        && next.extent.start.compareAndSet(next.start, newStart)) {
      run.steps(length() / 64);
      copyTo(next.points, newStart);
      return new Text(next.points, newStart, next.end, next.extent);
    }
    int room = length / 4;
    run.allocate(4L * (length + 2 * room));
    int[] joined = new int[length + 2 * room];
    copyTo(joined, room);
    next.copyTo(joined, room + length());
    Extent used = new Extent(new AtomicInteger(room), new AtomicInteger(room + length));
    return new Text(joined, room, room + length, used);
  }

  private void copyTo(int[] target, int offset) {
    System.arraycopy(points, start, target, offset, length());
  }

  /** Returns at most the first {@code count} code points, as a Java string. */
  public String prefix(int count) {
    return new String(points, start, Math.min(count, length()));
  }

  /** Returns the Java string, once the run has been charged for it. */
  public String toString(Run run) {
    run.allocate(javaBytes());
    return toString();
  }

  /**
   * Returns about what {@link #toString()} allocates: it tries one byte a character, and then two.
   */
  public long javaBytes() {
    long bytes = length();
    for (int i = start; i < end; i++) {
      if (points[i] > 0xFF) {
        return 5 * bytes;
      }
    }
    return bytes;
  }

  @Override
  public String toString() {
    return prefix(length());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Text text
        && length() == text.length()
        && Arrays.equals(points, start, end, text.points, text.start, text.end);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = 31 * hash + points[i];
    }
    return hash;
  }
}
