package dev.fd4.kl.lang;

import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Deferred;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Pair;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.runtime.StatePrimitives;
import dev.fd4.kl.runtime.TextPrimitives;
import dev.fd4.kl.runtime.ValuePrimitives;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions that every KLambda program starts with. */
public final class Builtins {
  /** Tells whether a symbol has been defined as a function. No program can name it. */
  public static final Primitive IS_DEFINED =
      Primitive.unary(
          "defined?", Effect.ANY, (run, name) -> run.globals().isDefined((Symbol) name));

  private static final Symbol EVAL_KL = Symbol.of("eval-kl");

  /** Compiles code to a thunk, which the machine then applies, off the Java stack. */
  private static final Primitive COMPILE =
      Primitive.unary("eval-kl", Effect.ANY, Builtins::compile);

  private static final Term EVAL_KL_FUNCTION =
      new Term.Lam(
          "eval-kl",
          List.of("Code"),
          evaluation(new Term.Var(0, "Code", Span.NONE), Span.NONE),
          Span.NONE);

  private static final Map<Symbol, Primitive> PRIMITIVES = new HashMap<>();

  static {
    List<Primitive> all = new ArrayList<>(ValuePrimitives.ALL);
    all.addAll(TextPrimitives.ALL);
    all.addAll(StatePrimitives.ALL);
    all.add(COMPILE);
    for (Primitive primitive : all) {
      PRIMITIVES.put(Symbol.of(primitive.name()), primitive);
    }
  }

  private Builtins() {}

  /** Returns whether a name is that of a primitive or a special form, which nothing redefines. */
  public static boolean isReserved(Symbol name) {
    // Shen's kernel defines do as a function too, for use as a value.
    SpecialForm special = SpecialForm.named(name);
    return PRIMITIVES.containsKey(name) || (special != null && special != SpecialForm.DO);
  }

  /** Returns whether every program starts with a function of that name. */
  public static boolean isPredefined(Symbol name) {
    for (Primitive primitive : ValuePrimitives.REPLACEABLE) {
      if (primitive.name().equals(name.name())) {
        return true;
      }
    }
    return PRIMITIVES.containsKey(name);
  }

  /** Returns the primitive of that name, if there is one. */
  public static @Nullable Primitive primitive(Symbol name) {
    return PRIMITIVES.get(name);
  }

  /** Returns the term for a call of a primitive with all its operands. */
  static Term call(Primitive primitive, List<Term> operands, Span span) {
    return primitive.name().equals(COMPILE.name())
        ? evaluation(operands.get(0), span)
        : new Term.Prim(primitive, operands, span);
  }

  /** Defines the primitives as globals, for partial applications and calls through a symbol. */
  static void install(Run run) {
    Globals globals = run.globals();
    for (Map.Entry<Symbol, Primitive> entry : PRIMITIVES.entrySet()) {
      if (!entry.getKey().equals(EVAL_KL)) {
        globals.define(entry.getKey(), entry.getValue());
      }
    }
    for (Primitive primitive : ValuePrimitives.REPLACEABLE) {
      globals.define(Symbol.of(primitive.name()), primitive);
    }
    globals.define(EVAL_KL, Deferred.of(EVAL_KL, null, false, () -> EVAL_KL_FUNCTION));
  }

  private static Term evaluation(Term code, Span span) {
    return new Term.App(new Term.Prim(COMPILE, List.of(code), span), List.of(), span);
  }

  private static Object compile(Run run, Object code) {
    run.steps(16);
    Term body;
    try {
      boolean defines =
          code instanceof Pair pair
              && SpecialForm.DEFUN
                  == (pair.head instanceof Symbol head ? SpecialForm.named(head) : null);
      Span site = defines ? Environment.of(run).site : Span.NONE;
      body = Lowering.lower(Form.ofData(run, code, site), site);
    } catch (SyntaxException e) {
      throw new GuestError(e.reason());
    }
    return run.backend().compile(new Term.Lam("eval-kl", List.of(), body, Span.NONE)).execute(run);
  }
}
