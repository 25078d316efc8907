package dev.fd4.secd.machine;

import dev.fd4.core.Span;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.DeepStack;
import dev.fd4.secd.machine.Code.Op;
import java.util.List;

/** Compiles a term M to {@code C{M}; ℓ}, given the code ℓ that is to follow it. */
final class SecdCompiler implements Term.Visitor<Code> {
  /** Turns the condition of an {@code ifz} into a boolean for {@code TEST}. */
  static final Primitive IS_ZERO =
      Primitive.unary("zero?", Primitive.Effect.NONE, (run, n) -> Term.Test.ZERO.holds(n));

  private final Code rest;

  private SecdCompiler(Code rest) {
    this.rest = rest;
  }

  static Code compile(Term term) {
    return DeepStack.over(term, () -> compile(term, Code.END));
  }

  private static Code compile(Term term, Code rest) {
    Meter.current().tick();
    return term.accept(new SecdCompiler(rest));
  }

  /** {@code C{M₁}; …; C{Mₙ}; rest} */
  private static Code compileAll(List<Term> terms, Code rest) {
    for (int i = terms.size() - 1; i >= 0; i--) {
      rest = compile(terms.get(i), rest);
    }
    return rest;
  }

  /** {@code C{M}; RET} */
  private static Code body(Term body, Span span) {
    return compile(body, Code.END.after(Op.RET, span));
  }

  private static Code closure(Op op, Term function, int arity, Term body, Code rest) {
    Span span = function.span();
    return new Code(op, arity, function, List.of(body(body, span)), span, rest);
  }

  /** {@code C{x} = LD(i)} */
  @Override
  public Code variable(Term.Var term) {
    return new Code(Op.LD, term.index(), term, List.of(), term.span(), rest);
  }

  /** {@code C{True} = LDB(tt)}, {@code C{n} = LDI(n)}, and {@code LDC(c)} for other constants. */
  @Override
  public Code constant(Term.Const term) {
    return rest.afterLoading(term.value(), term.span());
  }

  /** {@code C{f} = LDG(f)} */
  @Override
  public Code global(Term.Global term) {
    return rest.after(Op.LDG, term.name(), term.span());
  }

  /** {@code C{λx. M} = MKCLO(C{M}; RET)} */
  @Override
  public Code lambda(Term.Lam term) {
    return closure(Op.MKCLO, term, term.arity(), term.body(), rest);
  }

  /** {@code C{fix f x. M} = MKREC(C{M}; RET)} */
  @Override
  public Code fix(Term.Fix term) {
    return closure(Op.MKREC, term, term.arity(), term.body(), rest);
  }

  /** {@code C{M N} = C{M}; C{N}; AP} */
  @Override
  public Code application(Term.App term) {
    return compileAll(
        term.children(), rest.afterNumbered(Op.AP, term.arguments().size(), term.span()));
  }

  /** {@code C{let x = M in N} = C{(λx. N) M}} */
  @Override
  public Code let(Term.Let term) {
    Term function = new Term.Lam("", List.of(term.name()), term.body(), term.span());
    Code argument = compile(term.bound(), rest.afterNumbered(Op.AP, 1, term.span()));
    return closure(Op.MKCLO, function, 1, term.body(), argument);
  }

  /** {@code C{if M then N else P} = C{M}; TEST(C{N}, C{P})} */
  @Override
  public Code conditional(Term.If term) {
    List<Code> branches = List.of(compile(term.then(), rest), compile(term.otherwise(), rest));
    Code test = new Code(Op.TEST, 0, null, branches, term.span(), rest);
    return compile(
        term.condition(),
        term.test() == Term.Test.ZERO ? test.after(Op.PRIM, IS_ZERO, term.span()) : test);
  }

  /** {@code C{M + N} = C{M}; C{N}; ADD}, and so with {@code MUL} and {@code PRIM(p)}. */
  @Override
  public Code primitive(Term.Prim term) {
    Primitive p = term.primitive();
    Op op = p.equals(Primitives.ADD) ? Op.ADD : p.equals(Primitives.MULTIPLY) ? Op.MUL : Op.PRIM;
    return compileAll(term.operands(), rest.after(op, p, term.span()));
  }

  /** {@code C{try M with H} = TRY(C{M}; RET, C{H}; SWAP; AP)} */
  @Override
  public Code attempt(Term.Try term) {
    Span span = term.span();
    Code handler = compile(term.handler(), rest.afterNumbered(Op.AP, 1, span).after(Op.SWAP, span));
    return new Code(Op.TRY, 0, null, List.of(body(term.body(), span), handler), span, rest);
  }

  /** {@code C{define f = M} = C{M}; DEF(f)} */
  @Override
  public Code define(Term.Define term) {
    return compile(term.value(), rest.after(Op.DEF, term.name(), term.span()));
  }

  /** {@code C{M; N} = C{M}; POP; C{N}} */
  @Override
  public Code sequence(Term.Seq term) {
    List<Term> terms = term.terms();
    Code code = compile(terms.get(terms.size() - 1), rest);
    for (int i = terms.size() - 2; i >= 0; i--) {
      code = compile(terms.get(i), code.after(Op.POP, term.span()));
    }
    return code;
  }
}
