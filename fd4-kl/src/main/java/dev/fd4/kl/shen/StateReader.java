package dev.fd4.kl.shen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.fd4.core.Span;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.lang.Builtins;
import dev.fd4.kl.lang.Linkable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link StateWriter} wrote. It trusts the bytes, which its caller has checked. */
final class StateReader {
  private static final String VARIABLE = "V";

  private final ByteBuffer in;
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<AbsVector> vectors = new ArrayList<>();
  private @Nullable World world;
  private Object[] closures = {};

  StateReader(ByteBuffer in) {
    this.in = in;
  }

  /** Gives it the world that the vectors are to belong to, and the closures by their numbers. */
  void supply(World world, Object[] closures) {
    this.world = world;
    this.closures = closures;
  }

  int number() {
    int number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      number |= (next & 127) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  Symbol symbol() {
    int number = number();
    if (number == symbols.size()) {
      symbols.add(Symbol.of(string()));
    }
    return symbols.get(number);
  }

  private String string() {
    byte[] bytes = new byte[number()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  Object value() {
    return value(in.get());
  }

  private Object value(byte tag) {
    return switch (tag) {
      case StateTag.NIL -> Nil.NIL;
      case StateTag.TRUE, StateTag.FALSE -> (Object) (tag == StateTag.TRUE);
      case StateTag.INTEGER -> (Object) in.getLong();
      case StateTag.DOUBLE -> (Object) in.getDouble();
      case StateTag.TEXT -> Text.of(string());
      case StateTag.SYMBOL -> symbol();
      case StateTag.LIST -> list();
      case StateTag.VECTOR -> vector();
      case StateTag.SAME_VECTOR -> vectors.get(number());
      case StateTag.CLOSURE -> closures[number()];

      default -> throw new IllegalStateException("no value has the tag " + tag);
    };
  }

  private Pair list() {
    int length = number();
    Pair first = new Pair(value(), Nil.NIL);
    Pair last = first;
    for (int i = 1; i < length; i++) {
      Pair next = new Pair(value(), Nil.NIL);
      last.tail = next;
      last = next;
    }
    last.tail = value();
    return first;
  }

  private AbsVector vector() {
    Object[] slots = new Object[number()];
    AbsVector vector = new AbsVector(requireNonNull(world), slots);
    vectors.add(vector);
    for (int start = 0; start < slots.length; ) {
      int end = start + number();
      Arrays.fill(slots, start, end, value());
      start = end;
    }
    return vector;
  }

  Term term() {
    byte tag = in.get();
    return switch (tag) {
      case StateTag.VAR -> new Term.Var(number(), VARIABLE, Span.NONE);
      case StateTag.CALL -> {
        Symbol name = symbol();
        int arguments = number();
        yield new Term.App(Linkable.load(name, arguments, Span.NONE), terms(arguments), Span.NONE);
      }
      case StateTag.LAM ->
          new Term.Lam("", Collections.nCopies(number(), VARIABLE), term(), Span.NONE);
      case StateTag.APP -> {
        int arguments = number();
        yield new Term.App(term(), terms(arguments), Span.NONE);
      }
      case StateTag.LET -> new Term.Let(VARIABLE, term(), term(), Span.NONE);
      case StateTag.IF -> new Term.If(Term.Test.TRUE, term(), term(), term(), Span.NONE);
      case StateTag.PRIM -> {
        Primitive primitive = requireNonNull(Builtins.primitive(symbol()));
        yield new Term.Prim(primitive, terms(primitive.arity()), Span.NONE);
      }
      case StateTag.TRY -> new Term.Try(term(), term(), Span.NONE);
      case StateTag.SEQ -> new Term.Seq(terms(number()), Span.NONE);
      default -> new Term.Const(value(tag), Span.NONE);
    };
  }

  private List<Term> terms(int count) {
    Term[] terms = new Term[count];
    for (int i = 0; i < count; i++) {
      terms[i] = term();
    }
    return List.of(terms);
  }
}
