package dev.fd4.kl.library;

import static dev.fd4.core.term.Primitive.Effect.ANY;
import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.ternary;
import static dev.fd4.core.term.Primitive.unary;

import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Growth;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.lang.Atoms;
import dev.fd4.kl.runtime.TextPrimitives;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The library's functions on strings. Places count code points from 0, as {@code pos} does. */
final class StringFunctions {
  static final List<Primitive> ALL =
      List.of(
          unary("string.length", ANY, (run, a) -> (long) Text.cast(a).length()),
          ternary("substring", ANY, StringFunctions::substring),
          binary(
              "string.index",
              ANY,
              (run, part, whole) -> (long) index(run, Text.cast(part), Text.cast(whole), 0)),
          binary(
              "string.infix?",
              ANY,
              (run, part, whole) -> index(run, Text.cast(part), Text.cast(whole), 0) >= 0),
          binary(
              "string.prefix?",
              ANY,
              (run, part, whole) -> isAt(run, Text.cast(part), Text.cast(whole), 0)),
          binary(
              "string.suffix?",
              ANY,
              (run, part, whole) ->
                  isAt(
                      run,
                      Text.cast(part),
                      Text.cast(whole),
                      Text.cast(whole).length() - Text.cast(part).length())),
          binary("split", ANY, StringFunctions::split),
          binary("join", ANY, StringFunctions::join),
          ternary(
              "replace", ANY, (run, old, fresh, whole) -> join(run, fresh, split(run, old, whole))),
          unary("trim", ANY, StringFunctions::trim),
          unary("uppercase", ANY, (run, a) -> recase(run, a, Character::toUpperCase)),
          unary("lowercase", ANY, (run, a) -> recase(run, a, Character::toLowerCase)),
          unary("string->list", ANY, StringFunctions::characters),
          binary(
              "concat",
              ANY,
              (run, a, b) ->
                  TextPrimitives.intern(run, name(run, a).concat(run, name(run, b)).toString(run))),
          unary("string->number", ANY, StringFunctions::number),
          unary("number->string", ANY, StringFunctions::digits));

  private StringFunctions() {}

  /** Returns a string as it is, and the name of a symbol. */
  static Text name(Run run, Object value) {
    return value instanceof Symbol symbol
        ? TextPrimitives.text(run, symbol.name())
        : Text.cast(value);
  }

  private static Object substring(Run run, Object start, Object end, Object string) {
    Text text = Text.cast(string);
    long from = Numbers.whole(start);
    long to = Numbers.whole(end);
    if (from < 0 || to < from || to > text.length()) {
      throw new GuestError(
          "a string of length " + text.length() + " has no part from " + from + " to " + to);
    }
    return text.slice((int) from, (int) to);
  }

  private static boolean isAt(Run run, Text part, Text whole, int at) {
    if (at < 0 || at + part.length() > whole.length()) {
      return false;
    }
    int same = 0;
    while (same < part.length() && part.at(same) == whole.at(at + same)) {
      same++;
    }
    run.steps(same / 32);
    return same == part.length();
  }

  private static int index(Run run, Text part, Text whole, int from) {
    for (int at = from; at + part.length() <= whole.length(); at++) {
      run.steps(at % 8 == 0 ? 1 : 0);
      if (isAt(run, part, whole, at)) {
        return at;
      }
    }
    return -1;
  }

  private static Object split(Run run, Object separator, Object string) {
    Text mark = Text.cast(separator);
    Text text = Text.cast(string);
    if (mark.length() == 0) {
      throw DataPrimitives.expected("a separator that is not empty", separator);
    }
    List<Object> parts = new ArrayList<>();
    int from = 0;
    for (int at = index(run, mark, text, 0); at >= 0; at = index(run, mark, text, from)) {
      run.step();
      Growth.before(run, parts.size(), 2);
      parts.add(text.slice(from, at));
      from = at + mark.length();
    }
    parts.add(text.slice(from, text.length()));
    return ListFunctions.onto(run, parts, Nil.NIL);
  }

  private static Object join(Run run, Object separator, Object list) {
    Text mark = Text.cast(separator);
    Text joined = null;
    for (Object element : ListFunctions.elements(run, list)) {
      run.steps(4);
      Text text = Printing.display(run, element);
      joined = joined == null ? text : joined.concat(run, mark).concat(run, text);
    }
    return joined == null ? Text.EMPTY : joined;
  }

  private static Object trim(Run run, Object string) {
    Text text = Text.cast(string);
    int from = 0;
    int to = text.length();
    for (; from < to && isBlank(text.at(from)); from++) {
      run.step();
    }
    for (; from < to && isBlank(text.at(to - 1)); to--) {
      run.step();
    }
    return text.slice(from, to);
  }

  private static boolean isBlank(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private static Object recase(Run run, Object string, IntUnaryOperator change) {
    Text text = Text.cast(string);
    run.allocate(8L * text.length());
    StringBuilder changed = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      run.steps(i % 16 == 0 ? 1 : 0);
      changed.appendCodePoint(change.applyAsInt(text.at(i)));
    }
    return TextPrimitives.text(run, changed);
  }

  private static Object characters(Run run, Object string) {
    Text text = Text.cast(string);
    Object list = Nil.NIL;
    for (int i = text.length() - 1; i >= 0; i--) {
      run.step();
      list = new Pair(Text.unit(text.at(i)), list);
    }
    return list;
  }

  private static Object number(Run run, Object string) {
    Object number;
    try {
      number = Atoms.number(Text.cast(trim(run, string)).toString(run), Span.NONE);
    } catch (SyntaxException e) {
      throw new GuestError(e.reason());
    }
    if (number == null) {
      throw DataPrimitives.expected("the text of a number", string);
    }
    return number;
  }

  private static Object digits(Run run, Object number) {
    if (!Numbers.isNumber(number)) {
      throw DataPrimitives.expected("a number", number);
    }
    return Printing.display(run, number);
  }
}
