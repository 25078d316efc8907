package dev.fd4.kl.shen;

import static dev.fd4.core.term.Primitive.Effect.ANY;
import static dev.fd4.core.term.Primitive.binary;
import static dev.fd4.core.term.Primitive.ternary;
import static dev.fd4.core.term.Primitive.unary;
import static dev.fd4.kl.shen.Native.DECLINED;
import static java.util.Objects.requireNonNull;

import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Numbers;
import dev.fd4.core.values.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Native versions of the functions that the kernel calls most. Each gives the same value or the
 * same error as the kernel's own, and leaves the same data behind.
 */
public final class Overrides {
  private Overrides() {}

  /** Returns the Java code of every override, and of the port itself, for tests to go through. */
  public static List<Primitive> all() {
    List<Primitive> all = new ArrayList<>(Port.primitives());
    for (Layout layout : Layout.values()) {
      for (String name : new TreeSet<>(TestedKernels.fingerprints(layout).keySet())) {
        if (layout == Layout.COMMUNITY || Set.of("put", "get", "arity").contains(name)) {
          all.add(requireNonNull(of(layout, name)).primitive());
        }
      }
    }
    return all;
  }

  /** Returns the override of a function, made only now since few runs need them all. */
  static @Nullable Native of(Layout layout, String name) {
    return switch (name) {
      case "shen.+string?" ->
          total(unary(name, ANY, (run, a) -> a instanceof Text text && text.length() > 0));

      case "variable?" -> total(unary(name, ANY, Lexicon::isVariable));
      case "integer?" -> total(unary(name, ANY, Overrides::isInteger));
      case "vector" -> partial(unary(name, ANY, Overrides::vector));
      case "@p" ->
          total(
              binary(
                  name,
                  ANY,
                  (run, a, b) ->
                      new AbsVector(World.of(run), new Object[] {AbsVector.TUPLE, a, b})));
      case "tuple?" -> total(unary(name, ANY, (run, a) -> AbsVector.isTagged(a, AbsVector.TUPLE)));
      case "element?" -> total(binary(name, ANY, Lists::isElement));
      case "assoc" -> total(binary(name, ANY, Lists::assoc));
      case "reverse" -> total(unary(name, ANY, Lists::reverse));
      case "append" -> total(binary(name, ANY, Lists::append));
      case "length" -> total(unary(name, ANY, Lists::length));
      case "shen.assoc->" -> total(ternary(name, ANY, Lists::replace));
      case "shen.dict" -> partial(unary(name, ANY, Properties::dictionary));
      case "put" -> partial(new Primitive(name, 4, ANY, new Properties(layout)::put));
      case "hash" -> partial(binary(name, ANY, Properties::hash));
      case "get" -> partial(ternary(name, ANY, new Properties(layout)::get));
      case "arity" -> partial(unary(name, ANY, new Properties(layout)::arity));
      case "shen.pvar?" -> total(unary(name, ANY, (run, a) -> Prolog.isVariable(a)));
      case "shen.lazyderef" -> total(binary(name, ANY, Prolog::follow));
      case "shen.deref" -> total(binary(name, ANY, Prolog::resolve));
      case "shen.newpv" -> total(unary(name, ANY, Prolog::newVariable));
      case "shen.gc" -> total(binary(name, ANY, Prolog::release));
      case "shen.unlocked?" -> total(unary(name, ANY, (run, lock) -> Prolog.second(lock)));
      case "shen.beta" -> total(ternary(name, ANY, Substitution::apply));
      case "shen.<s-exprs>" -> partial(unary(name, ANY, ShenReader::read));
      default -> null;
    };
  }

  private static Native total(Primitive primitive) {
    return new Native(primitive, true);
  }

  private static Native partial(Primitive primitive) {
    return new Native(primitive, false);
  }

  private static Object isInteger(Run run, Object value) {
    return Numbers.isWhole(value);
  }

  private static Object vector(Run run, Object size) {
    if (!(size instanceof Long limit) || limit < 0 || limit == Long.MAX_VALUE) {
      return DECLINED;
    }
    AbsVector vector = AbsVector.allocate(run, limit + 1, AbsVector.UNSET);
    vector.set(run, 0, size);
    return vector;
  }
}
