package dev.fd4.kl.runtime;

import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.unary;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.text.Clip;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Numbers;
import java.util.List;

/** The primitives that reach a run's {@link Environment}: global values, time and streams. */
public final class StatePrimitives {
  public static final List<Primitive> ALL =
      List.of(
          binary("set", Effect.ANY, StatePrimitives::set),
          unary("value", Effect.ANY, StatePrimitives::value),
          unary("get-time", Effect.ANY, StatePrimitives::time),
          binary("open", Effect.ANY, StatePrimitives::open),
          unary("close", Effect.ANY, StatePrimitives::close),
          unary("read-byte", Effect.ANY, (run, stream) -> (long) Input.cast(run, stream).read(run)),
          binary("write-byte", Effect.ANY, StatePrimitives::writeByte));

  private StatePrimitives() {}

  private static Object set(Run run, Object name, Object value) {
    Environment.of(run).set(symbol(name), value);
    return value;
  }

  private static Object value(Run run, Object name) {
    Object value = Environment.of(run).get(symbol(name));
    if (value == null) {
      throw new GuestError("the variable " + Clip.name(name.toString()) + " has no value");
    }
    return value;
  }

  private static Symbol symbol(Object name) {
    if (name instanceof Symbol symbol) {
      return symbol;
    }
    if (name instanceof Boolean) {
      return Symbol.of(name.toString());
    }
    throw DataPrimitives.expected("a symbol", name);
  }

  private static Object time(Run run, Object kind) {
    return switch (symbol(kind).name()) {
      case "run", "real" -> (Object) Environment.of(run).elapsedSeconds();
      case "unix" -> (Object) (System.currentTimeMillis() / 1000);
      default -> throw DataPrimitives.expected("run, real or unix", kind);
    };
  }

  private static Object open(Run run, Object path, Object direction) {
    String name = Environment.path(run, path);
    return switch (symbol(direction).name()) {
      case "in" -> Environment.of(run).openInput(name);
      case "out" -> Environment.of(run).openOutput(name);
      default -> throw DataPrimitives.expected("in or out", direction);
    };
  }

  private static Object close(Run run, Object value) {
    if (!(Environment.stream(run, value) instanceof GuestStream stream)) {
      throw DataPrimitives.expected("a stream", value);
    }
    Environment.of(run).close(stream);
    return Nil.NIL;
  }

  private static Object writeByte(Run run, Object value, Object stream) {
    long unit = Numbers.whole(value);
    if (unit < 0 || unit > 255) {
      throw DataPrimitives.expected("a byte", value);
    }
    Output.cast(run, stream).write(run, (int) unit);
    return value;
  }
}
