package dev.fd4.kl.runtime;

import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.unary;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Text;
import dev.fd4.core.values.WholeMessage;
import java.util.List;

/** The primitives that make and take apart strings. */
public final class TextPrimitives {
  public static final List<Primitive> ALL =
      List.of(
          unary("string?", Effect.NONE, (run, a) -> a instanceof Text),
          binary("cn", Effect.FAILS, (run, a, b) -> Text.cast(a).concat(run, Text.cast(b))),
          binary("pos", Effect.FAILS, TextPrimitives::pos),
          unary("tlstr", Effect.FAILS, (run, a) -> nonEmpty(a).tail()),
          unary("string->n", Effect.FAILS, (run, a) -> (long) nonEmpty(a).at(0)),
          unary("n->string", Effect.FAILS, TextPrimitives::character),
          unary("str", Effect.ANY, TextPrimitives::str),
          unary("intern", Effect.FAILS, (run, a) -> intern(run, Text.cast(a).toString(run))),
          unary("error-to-string", Effect.FAILS, TextPrimitives::errorToString));

  private TextPrimitives() {}

  /** Interns a name that a guest has made. */
  public static Object intern(Run run, String name) {
    run.steps(2 + name.length() / 64);
    return intern(name);
  }

  /** Returns the symbol of that name, which for {@code true} and {@code false} is a boolean. */
  public static Object intern(String name) {
    return switch (name) {
      case "true" -> true;
      case "false" -> false;
      default -> Symbol.of(name);
    };
  }

  /** Returns a Java string as a guest's, once the run has been charged for it. */
  public static Text text(Run run, String string) {
    run.allocate(4L * string.length() + 48);
    return Text.of(string);
  }

  /** Does the same for what has been built. */
  public static Text text(Run run, StringBuilder built) {
    run.allocate(2L * built.length());
    return text(run, built.toString());
  }

  private static Object pos(Run run, Object string, Object index) {
    Text text = Text.cast(string);
    return Text.unit(text.at(Numbers.index(index, text.length(), "string")));
  }

  private static Object character(Run run, Object number) {
    long code = Numbers.whole(number);
    boolean surrogate = code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE;
    if (code < 0 || code > Character.MAX_CODE_POINT || surrogate) {
      throw DataPrimitives.expected("the code point of a character", number);
    }
    return Text.unit((int) code);
  }

  private static Object str(Run run, Object value) {
    boolean plain = value instanceof Symbol || value instanceof Long;
    return text(run, plain ? value.toString() : Notation.show(run, value));
  }

  private static Object errorToString(Run run, Object value) {
    if (value instanceof GuestError error) {
      return error.getCause() instanceof WholeMessage whole
          ? whole.text
          : text(run, error.reason());
    }
    throw DataPrimitives.expected("an error", value);
  }

  private static Text nonEmpty(Object value) {
    if (value instanceof Text text && text.length() > 0) {
      return text;
    }
    throw DataPrimitives.expected("a string that is not empty", value);
  }
}
