package dev.fd4.kl.shen;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.backend.ReadBack;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.shen.Fingerprints.Fingerprint;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that booting a kernel finds out, in the form that {@link BootCache} keeps: where each
 * definition lies, the fingerprints of the functions that have overrides, and the global values
 * that the kernel sets. A closure among those is kept as its term, so any back end can take it.
 *
 * <p>The parts come in that order, each after its count. The closures' terms come before the
 * values, which refer to them by number.
 */
final class Booted {
  final Map<Symbol, Definition> definitions = new HashMap<>();
  final Map<Symbol, Fingerprint> fingerprints = new HashMap<>();
  private final StateReader in;

  /** Reads what {@link #encode} wrote for the same sources, up to the values. */
  Booted(ByteBuffer bytes, List<Source> sources) {
    in = new StateReader(bytes);
    for (int n = in.number(); n > 0; n--) {
      Symbol name = in.symbol();
      definitions.put(
          name,
          new Definition(
              name, in.number() > 0, sources.get(in.number()), in.number(), in.number()));
    }
    for (int n = in.number(); n > 0; n--) {
      Symbol name = in.symbol();
      long hash = bytes.getLong();
      Set<Symbol> functions = new HashSet<>();
      for (int f = in.number(); f > 0; f--) {
        functions.add(in.symbol());
      }
      fingerprints.put(name, new Fingerprint(hash, functions));
    }
  }

  /** Sets the global values, once the kernel's functions are defined. */
  void restore(Run run) {
    List<Term> functions = new ArrayList<>();
    for (int n = in.number(); n > 0; n--) {
      functions.add(in.term());
    }
    Primitive set = new Primitive("restore", functions.size(), Effect.ANY, this::setValues);
    run.evaluate(run.backend().compile(new Term.Prim(set, functions, Span.NONE)));
  }

  private Object setValues(Run run, Object[] closures) {
    in.supply(World.of(run), closures);
    for (int n = in.number(); n > 0; n--) {
      Environment.of(run).set(in.symbol(), in.value());
    }
    return Nil.NIL;
  }

  /**
   * Writes the outcome of a boot on a back end whose closures can be {@linkplain ReadBack read
   * back}.
   *
   * @throws StateWriter.Unfit if a value cannot be kept
   */
  static byte[] encode(
      List<Source> sources,
      Collection<Definition> definitions,
      Map<Symbol, Fingerprint> fingerprints,
      Map<Symbol, Object> values) {
    // Going through the values once shows which closures they hold.
    StateWriter trial = new StateWriter();
    values.values().forEach(trial::value);

    StateWriter out = new StateWriter();
    out.number(definitions.size());
    for (Definition definition : definitions) {
      out.symbol(definition.name());
      out.number(definition.hasParameters() ? 1 : 0);
      out.number(sources.indexOf(definition.source()));
      out.number(definition.start());
      out.number(definition.end());
    }
    out.number(fingerprints.size());
    fingerprints.forEach(
        (name, fingerprint) -> {
          out.symbol(name);
          out.bits(fingerprint.hash());
          out.number(fingerprint.functions().size());
          fingerprint.functions().forEach(out::symbol);
        });
    out.number(trial.closures.size());
    trial.closures.forEach(closure -> out.term(ReadBack.of(closure)));
    out.number(values.size());
    values.forEach(
        (name, value) -> {
          out.symbol(name);
          out.value(value);
        });
    return out.toBytes();
  }
}
