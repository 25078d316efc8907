package dev.fd4.kl.shen;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import dev.fd4.core.runtime.TermClosure;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import dev.fd4.core.values.Text;
import dev.fd4.kl.lang.Builtins;
import dev.fd4.kl.lang.Linkable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes guest values and KLambda's terms for {@link StateReader}. Vectors and closures keep their
 * identity.
 */
final class StateWriter {
  /** The deepest nesting that any caller's stack can read back. */
  private static final int MAX_DEPTH = 150;

  /** Thrown for what has no stored form. */
  static final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unfit(String what) {
      super(what);
    }
  }

  /** The closures among the values so far, in the order of their numbers. */
  final List<Object> closures = new ArrayList<>();

  private final ByteArrayDataOutput out = ByteStreams.newDataOutput();
  private final Map<Symbol, Integer> symbols = new HashMap<>();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private int vectors;
  private int depth;
  private boolean inTerm;

  byte[] toBytes() {
    return out.toByteArray();
  }

  /** Writes a number that is not negative, seven bits to a byte. */
  void number(int number) {
    for (; number > 127; number >>>= 7) {
      out.write(number | 128);
    }
    out.write(number);
  }

  void bits(long bits) {
    out.writeLong(bits);
  }

  /** Writes its number, and its name too the first time. */
  void symbol(Symbol symbol) {
    Integer known = symbols.putIfAbsent(symbol, symbols.size());
    number(known != null ? known : symbols.size() - 1);
    if (known == null) {
      string(symbol.name());
    }
  }

  private void string(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    require(new String(bytes, UTF_8).equals(text), "half of a surrogate pair");
    number(bytes.length);
    out.write(bytes);
  }

  void value(Object value) {
    require(++depth < MAX_DEPTH, "deep nesting");
    if (value instanceof Nil) {
      out.write(StateTag.NIL);
    } else if (value instanceof Boolean truth) {
      out.write(truth ? StateTag.TRUE : StateTag.FALSE);
    } else if (value instanceof Long integer) {
      out.write(StateTag.INTEGER);
      bits(integer);
    } else if (value instanceof Double real) {
      out.write(StateTag.DOUBLE);
      out.writeDouble(real);
    } else if (value instanceof Text) {
      out.write(StateTag.TEXT);
      string(value.toString());
    } else if (value instanceof Symbol symbol) {
      out.write(StateTag.SYMBOL);
      symbol(symbol);

    } else if (value instanceof Pair) {
      list(value);
    } else {
      object(value);
    }
    depth--;
  }

  private void list(Object list) {
    List<Object> heads = new ArrayList<>();
    for (; list instanceof Pair pair; list = pair.tail) {
      heads.add(pair.head);
    }
    out.write(StateTag.LIST);
    number(heads.size());
    heads.forEach(this::value);
    value(list);
  }

  @SuppressWarnings("ReferenceEquality") // A run is of one and the same object.
  private void object(Object value) {
    require(!inTerm, "a function that holds a vector, or a list of functions");
    Integer known = numbers.get(value);
    if (value instanceof TermClosure) {
      if (known == null) {
        known = closures.size();
        numbers.put(value, known);
        closures.add(value);
      }
      out.write(StateTag.CLOSURE);
      number(known);
    } else if (known != null) {
      out.write(StateTag.SAME_VECTOR);
      number(known);
    } else if (value instanceof AbsVector vector && vector.isInOnePiece()) {
      numbers.put(value, vectors++);
      out.write(StateTag.VECTOR);
      number(vector.length());
      for (int start = 0, end = 0; start < vector.length(); start = end) {
        while (end < vector.length() && vector.get(end) == vector.get(start)) {
          end++;
        }
        number(end - start);
        value(vector.get(start));
      }
    } else {
      throw new Unfit(value.getClass().getSimpleName());
    }
  }

  void term(Term term) {
    require(++depth < MAX_DEPTH, "deep nesting");
    inTerm = true;
    if (term instanceof Term.Const constant) {
      value(constant.value());
    } else if (term instanceof Term.App call
        && Linkable.loaded(call.function()) instanceof Term.Global global) {
      out.write(StateTag.CALL);
      symbol(global.name());
      number(call.arguments().size());
      call.arguments().forEach(this::term);
    } else {
      heading(term);
      term.children().forEach(this::term);
    }
    inTerm = --depth > 0;
  }

  /**
   * Writes all of a term but its children. The names of its variables are only hints, and are left
   * out.
   */
  private void heading(Term term) {
    if (term instanceof Term.Var variable) {
      out.write(StateTag.VAR);
      number(variable.index());

    } else if (term instanceof Term.Lam function && function.name().isEmpty()) {
      out.write(StateTag.LAM);
      number(function.arity());
    } else if (term instanceof Term.App call) {
      out.write(StateTag.APP);
      number(call.arguments().size());
    } else if (term instanceof Term.Prim call) {
      Symbol name = Symbol.of(call.primitive().name());
      require(call.primitive().equals(Builtins.primitive(name)), "a primitive that has no name");
      out.write(StateTag.PRIM);
      symbol(name);
    } else if (term instanceof Term.Seq sequence) {
      out.write(StateTag.SEQ);
      number(sequence.terms().size());
    } else if (term instanceof Term.If) {
      out.write(StateTag.IF);
    } else {
      require(term instanceof Term.Let || term instanceof Term.Try, "a definition");
      out.write(term instanceof Term.Let ? StateTag.LET : StateTag.TRY);
    }
  }

  private static void require(boolean fit, String what) {
    if (!fit) {
      throw new Unfit(what);
    }
  }
}
