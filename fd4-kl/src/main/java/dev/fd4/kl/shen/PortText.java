package dev.fd4.kl.shen;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.runtime.Input;
import dev.fd4.kl.runtime.Output;
import dev.fd4.kl.runtime.TextPrimitives;

/** The primitives through which Shen's kernel reads and writes Unicode text. */
final class PortText {
  private PortText() {}

  static Object writeString(Run run, Object text, Object stream) {
    Output.cast(run, stream).write(run, Text.cast(text).toString(run));
    return text;
  }

  static Object readCodePoint(Run run, Object stream) {
    return (long) Input.cast(run, stream).readCodePoint(run);
  }

  static Object readString(Run run, Object path) {
    Environment environment = Environment.of(run);
    Input file = environment.openInput(Environment.path(run, path));
    try {
      StringBuilder text = new StringBuilder();
      for (int c = file.readCodePoint(run); c >= 0; c = file.readCodePoint(run)) {
        run.step();
        Meter.of(run).grow(text);
        text.appendCodePoint(c);
      }
      return TextPrimitives.text(run, text);
    } finally {
      environment.close(file);
    }
  }

  static Object readSource(Run run, Object path) {
    Environment environment = Environment.of(run);
    String name = Environment.path(run, path);
    byte[] bytes = Loading.of(run).shelf.get(name);
    if (bytes == null) {
      Input file = environment.openInput(name);
      try {
        bytes = file.readAll(run);
      } finally {
        environment.close(file);
      }
    }
    run.allocate(4L * bytes.length);
    try {
      return codePoints(run, Source.decode(name, bytes));
    } catch (SyntaxException e) {
      throw new GuestError("cannot read " + name + ": " + e.reason());
    }
  }

  /**
   * Raises a syntax error at the place where the reader stopped, if that is in a source being
   * loaded.
   */
  static Object unreadable(Run run, Object residue) {
    Source source = Loading.of(run).unread();
    String text = source == null ? "" : source.text();
    run.steps(text.length() / 64);
    int unread = (int) Numbers.whole(Lists.length(run, residue)) - 1;
    if (source == null || unread <= 0 || unread > text.codePointCount(0, text.length())) {
      return false;
    }
    int stop = text.offsetByCodePoints(text.length(), -unread);
    int stray = Outline.strayIn(source, stop);
    int offset = stray >= 0 ? stray : stop;
    String first = Character.toString(text.codePointAt(offset));
    String reason =
        stray >= 0
            ? dev.fd4.core.syntax.Characters.unexpected(text.codePointAt(stray))
            : "([".contains(first)
                ? "this " + first + " is never closed, or holds something that Shen cannot read"
                : first.equals("\"")
                    ? "this string is never closed"
                    : "unexpected character " + first;
    throw new GuestError(
        reason, new SyntaxException(reason, new Span(source, offset, offset + first.length())));
  }

  private static Source source(Object value) {
    if (value instanceof Source source) {
      return source;
    }
    throw DataPrimitives.expected("a source", value);
  }

  /** The kernel needs a newline to end a last comment, so one is added. */
  static Object codePoints(Run run, Object source) {
    Loading.of(run).read(run, source(source));
    Text text = TextPrimitives.text(run, source(source).text());

    Object codePoints = new Pair((long) '\n', Nil.NIL);
    String whole = source(source).text();
    int first = whole.startsWith("#!") ? whole.codePointCount(0, (whole + "\n").indexOf('\n')) : 0;
    for (int i = text.length() - 1; i >= first; i--) {
      run.steps(i % 8 == 0 ? 1 : 0);
      codePoints = new Pair((long) text.at(i), codePoints);
    }
    return codePoints;
  }
}
