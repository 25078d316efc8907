package dev.fd4.kl.shen;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.text.Clip;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.runtime.Environment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks values that come from Java against Shen's signatures, as far as those are base types and
 * lists.
 */
public final class Signatures {
  /** The types that have been declared since boot, as pairs of a name and a curried type. */
  static final Symbol DECLARED = Symbol.of("fd4.*types*");

  private static final Symbol IN_FORCE = Symbol.of("shen.*sigf*");
  private static final Symbol ARROW = Symbol.of("-->");
  private static final Symbol LIST = Symbol.of("list");
  private static final int MAX_NESTING = 32;

  private Signatures() {}

  /**
   * Checks the arguments of a call from Java.
   *
   * @throws IllegalArgumentException for one that does not have its parameter's type
   */
  public static void checkArguments(Run run, Symbol function, Object[] arguments) {
    Object type = lookUp(run, DECLARED, function);
    if (type == null || lookUp(run, IN_FORCE, function) == null) {
      return;
    }
    for (int i = 0; i < arguments.length; i++) {
      List<Object> arrow = parts(type);
      if (arrow.size() != 3 || !arrow.get(1).equals(ARROW)) {
        return;
      }
      if (!fits(arguments[i], arrow.get(0), 0)) {
        throw new IllegalArgumentException(
            "argument "
                + (i + 1)
                + " of "
                + Clip.name(function.name())
                + " "
                + misfit(arguments[i], arrow.get(0)));
      }
      type = arrow.get(2);
    }
  }

  /**
   * Returns a host function that fails if its result does not have the type that follows its last
   * arrow.
   */
  public static Primitive checked(Primitive function, Object type) {
    List<Object> words = parts(type);
    Object result = words.get(words.size() - 1);
    return new Primitive(
        function.name(),
        function.arity(),
        function.effect(),
        (run, operands) -> {
          Object value = function.apply(run, operands);
          if (!fits(value, result, 0)) {
            throw new GuestError("the result of " + function.name() + " " + misfit(value, result));
          }
          return value;
        });
  }

  /**
   * Returns the number of parameters in a signature as it is written, such as 2 for {@code A --> B
   * --> C}.
   */
  public static int arity(Object type) {
    requireValid(type);
    return (parts(type).size() - 1) / 2;
  }

  /** Throws an {@link IllegalArgumentException} unless that is the signature of a function. */
  public static void requireValid(Object type) {
    List<Object> words = parts(type);
    boolean valid =
        words.size() == 2 ? words.get(0).equals(ARROW) : words.size() > 2 && words.size() % 2 == 1;
    for (int i = 0; words.size() > 2 && i < words.size(); i++) {
      valid &= words.get(i).equals(ARROW) == (i % 2 == 1);
    }
    if (!valid) {
      throw new IllegalArgumentException(
          "expected a signature such as number --> string, found " + written(type));
    }
  }

  private static String misfit(Object value, Object type) {
    return "must be a " + written(type) + ", not " + Notation.brief(value);
  }

  private static String written(Object type) {
    return Notation.brief(type).replace('[', '(').replace(']', ')');
  }

  private static boolean fits(Object value, Object type, int nesting) {
    if (type instanceof Symbol base) {
      return switch (base.name()) {
        case "number" -> Numbers.isNumber(value);
        case "string" -> value instanceof Text;
        case "symbol" -> value instanceof Symbol;
        case "boolean" -> value instanceof Boolean;
        default -> true;
      };
    }
    List<Object> form = parts(type);
    if (form.size() != 2 || !form.get(0).equals(LIST) || nesting > MAX_NESTING) {
      return true;
    }
    Meter meter = Meter.current();
    Object rest = value;
    for (;
        rest instanceof Pair pair && fits(pair.head, form.get(1), nesting + 1);
        rest = pair.tail) {
      meter.tick();
    }
    return rest instanceof Nil;
  }

  private static List<Object> parts(Object list) {
    List<Object> parts = new ArrayList<>(3);
    for (Object rest = list; rest instanceof Pair pair && parts.size() < 1000; rest = pair.tail) {
      parts.add(pair.head);
    }
    return parts;
  }

  private static @Nullable Object lookUp(Run run, Symbol table, Symbol name) {
    for (Object rest = Environment.of(run).get(table);
        rest instanceof Pair pair;
        rest = pair.tail) {
      if (pair.head instanceof Pair entry && name.equals(entry.head)) {
        return entry.tail;
      }
    }
    return null;
  }
}
