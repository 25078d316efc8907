package dev.fd4.kl.runtime;

import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.ternary;
import static dev.fd4.core.term.Primitive.unary;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Term.Test;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Numbers;
import java.util.List;

/** The primitives on booleans, numbers, pairs and vectors. */
public final class ValuePrimitives {
  public static final List<Primitive> ALL =
      List.of(
          DataPrimitives.ADD,
          DataPrimitives.SUBTRACT,
          DataPrimitives.MULTIPLY,
          DataPrimitives.DIVIDE,
          DataPrimitives.LESS,
          DataPrimitives.GREATER,
          DataPrimitives.LESS_OR_EQUAL,
          DataPrimitives.GREATER_OR_EQUAL,
          DataPrimitives.EQUAL,
          DataPrimitives.CONS,
          DataPrimitives.HEAD,
          DataPrimitives.TAIL,
          DataPrimitives.IS_PAIR,
          DataPrimitives.RAISE,
          unary("number?", Effect.NONE, (run, a) -> Numbers.isNumber(a)),
          ternary("if", Effect.FAILS, (run, test, a, b) -> Test.TRUE.holds(test) ? a : b),
          binary("and", Effect.FAILS, (run, a, b) -> Test.TRUE.holds(a) ? b : a),
          binary("or", Effect.FAILS, (run, a, b) -> Test.TRUE.holds(a) ? a : b),
          unary("absvector", Effect.ANY, ValuePrimitives::absvector),
          unary("absvector?", Effect.NONE, (run, a) -> a instanceof AbsVector),
          binary("<-address", Effect.ANY, ValuePrimitives::load),
          ternary("address->", Effect.ANY, ValuePrimitives::store));

  /** What Shen's kernel expects besides the primitives. A program may redefine these. */
  public static final List<Primitive> REPLACEABLE =
      List.of(
          binary("do", Effect.NONE, (run, a, b) -> b),
          unary("shen.char-stinput?", Effect.NONE, (run, stream) -> false),
          unary("shen.char-stoutput?", Effect.NONE, (run, stream) -> false));

  private ValuePrimitives() {}

  private static Object absvector(Run run, Object size) {
    long slots = Numbers.whole(size);
    if (slots < 0) {
      throw new GuestError("a vector cannot have a negative length");
    }
    return AbsVector.allocate(run, slots, AbsVector.UNSET);
  }

  private static Object load(Run run, Object a, Object index) {
    AbsVector vector = AbsVector.cast(a);
    return vector.get(vector.slot(index));
  }

  private static Object store(Run run, Object a, Object index, Object value) {
    AbsVector vector = AbsVector.cast(a);
    vector.set(run, vector.slot(index), value);
    return vector;
  }
}
