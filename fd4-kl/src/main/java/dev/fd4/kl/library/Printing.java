package dev.fd4.kl.library;

import static dev.fd4.core.term.Primitive.Effect.ANY;
import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.unary;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Text;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.runtime.Output;
import dev.fd4.kl.runtime.TextPrimitives;
import java.util.List;

/** The library's functions that format and print. */
final class Printing {
  private static final Text NEWLINE = Text.unit('\n');

  static final List<Primitive> ALL =
      List.of(
          Variadic.of("make-string", Printing::format),
          Variadic.of("output", (run, all) -> print(run, format(run, all))),
          Variadic.of("error", (run, all) -> DataPrimitives.RAISE.apply(run, format(run, all))),
          unary("print", ANY, Printing::show),
          binary("pr", ANY, Printing::write),
          unary("nl", ANY, Printing::newlines));

  private Printing() {}

  /** Returns a string as it is, and any other value as it prints. */
  static Text display(Run run, Object value) {
    return value instanceof Text text ? text : written(run, value);
  }

  private static Text written(Run run, Object value) {
    return TextPrimitives.text(run, Notation.show(run, value));
  }

  /**
   * Fills in a template: {@code ~A} displays a value, {@code ~S} writes one, and {@code ~%} ends a
   * line.
   */
  private static Text format(Run run, Object[] all) {
    if (all.length == 0) {
      throw new GuestError("expected a template");
    }
    Text template = Text.cast(all[0]);
    Text text = Text.EMPTY;
    int used = 1;
    int from = 0;
    for (int at = 0; at + 1 < template.length(); at++) {
      run.step();
      int code = template.at(at) == '~' ? template.at(at + 1) : 0;
      if (code == 'A' || code == 'S' || code == '%') {
        if (code != '%' && used == all.length) {
          throw new GuestError(
              "the template " + Notation.brief(template) + " needs more arguments");
        }
        run.steps(4);
        Text filling =
            code == '%'
                ? NEWLINE
                : code == 'A' ? display(run, all[used++]) : written(run, all[used++]);
        text = text.concat(run, template.slice(from, at)).concat(run, filling);
        from = at + 2;
      }
    }
    if (used < all.length) {
      throw new GuestError("the template " + Notation.brief(template) + " has too many arguments");
    }
    return text.concat(run, template.slice(from, template.length()));
  }

  private static Object print(Run run, Text text) {
    Environment.of(run).output().write(run, text.toString(run));
    return text;
  }

  private static Object show(Run run, Object value) {
    print(run, written(run, value));
    return value;
  }

  private static Object write(Run run, Object text, Object stream) {
    Output.cast(run, stream).write(run, Text.cast(text).toString(run));
    return text;
  }

  private static Object newlines(Run run, Object count) {
    for (long left = Numbers.whole(count); left > 0; left--) {
      run.step();
      print(run, NEWLINE);
    }
    return 0L;
  }
}
