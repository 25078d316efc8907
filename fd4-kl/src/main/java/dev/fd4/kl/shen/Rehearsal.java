package dev.fd4.kl.shen;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.machines.Cek;
import dev.fd4.core.runtime.World;
import dev.fd4.core.runtime.World.Rules;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.lang.KlLanguage;
import dev.fd4.kl.runtime.Environment;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs a kernel's initialisation in a sandbox, to see which values it sets. */
final class Rehearsal {
  private Rehearsal() {}

  /**
   * Returns the encoded values. It returns no bytes if the initialisation fails there, as it does
   * if it prints or opens a file, or if it defines a function or sets a value that cannot be kept.
   */
  static byte[] record(
      Consumer<Run> define,
      Consumer<Run> initialise,
      Function<Map<Symbol, Object>, byte[]> encode) {
    // The CEK machine's closures show their terms.
    Run run = new Run(new Cek(), new Globals(), Limits.defaults(), Writer.nullWriter());
    try {
      new KlLanguage().prepare(run);
      define.accept(run);
      World world = World.of(run);
      Rules rules = world.rules();
      world.setRules(
          new Rules(
              rules.library(),
              (same, name) -> {
                throw new StateWriter.Unfit("a definition");
              },
              false));
      Environment environment = Environment.of(run);
      Map<Symbol, Object> before = values(environment);
      initialise.accept(run);
      Map<Symbol, Object> after = values(environment);
      after.entrySet().removeAll(before.entrySet());
      return encode.apply(after);
    } catch (GuestError | EvaluationException | StateWriter.Unfit e) {
      return new byte[0];
    }
  }

  private static Map<Symbol, Object> values(Environment environment) {
    Map<Symbol, Object> values = new HashMap<>();
    environment.names().forEach(name -> values.put(name, requireNonNull(environment.get(name))));
    return values;
  }
}
