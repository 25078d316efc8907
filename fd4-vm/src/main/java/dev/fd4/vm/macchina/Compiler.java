package dev.fd4.vm.macchina;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.core.walk.DeepStack;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Compiles a term by two schemes. The code C(t) pushes the value of t and goes on; the code T(t),
 * for a term in tail position, hands it to the caller. Where no rule says otherwise, T(t) = C(t);
 * RETURN. Functions and applications are curried, so the machine knows one argument at most.
 */
final class Compiler implements Term.Visitor<Code.Builder> {
  private final Code.Builder code;
  private final boolean tail;

  private final boolean tailCalls;

  private Compiler(Code.Builder code, boolean tail, boolean tailCalls) {
    this.tailCalls = tailCalls;
    this.code = code;
    this.tail = tail;
  }

  /** Returns C(term); STOP. A program with no declarations is STOP alone. */
  static Code compile(Term term) {
    return compile(term, true);
  }

  /** Without tail calls, the body of a function is C(t); RETURN. */
  static Code compile(Term term, boolean tailCalls) {
    return DeepStack.over(
        term,
        () -> {
          Compiler compiler = new Compiler(new Code.Builder(), false, tailCalls);
          if (!(term instanceof Term.Const constant && constant.value() == Nil.NIL)) {
            compiler.program(term);
          }
          compiler.emit(Opcode.STOP, term.span());
          return compiler.code.build(null);
        });
  }

  // C(vᵢ) = ACCESS i
  @Override
  public Code.Builder variable(Term.Var term) {
    code.add(new Instruction(Opcode.ACCESS, term.index(), term.name(), term.span()));
    return pushed(term);
  }

  // C(n) = CONST n
  @Override
  public Code.Builder constant(Term.Const term) {
    if (term.value() instanceof Long n && n >= 0) {
      natural(n, term.span());
    } else {
      emit(Opcode.LITERAL, term.value(), term.span());
    }
    return pushed(term);
  }

  /** A natural wider than a word is its top 32 bits, doubled back into place, plus the rest. */
  private void natural(long n, Span span) {
    int lowBits = Math.max(0, Integer.SIZE - Long.numberOfLeadingZeros(n));
    code.add(Instruction.constant((int) (n >>> lowBits), span));
    for (int i = 0; i < lowBits; i++) {
      emit(Opcode.SHIFT, span);
      access(0, span);
      access(0, span);
      emit(Opcode.ADD, span);
      emit(Opcode.DROP, span);
    }
    long rest = n & ((1L << lowBits) - 1);
    if (rest != 0) {
      natural(rest, span);
      emit(Opcode.ADD, span);
    }
  }

  @Override
  public Code.Builder global(Term.Global term) {
    emit(Opcode.GLOBAL, term.name(), term.span());
    return pushed(term);
  }

  // C(λt) = FUNCTION(T(t))
  @Override
  public Code.Builder lambda(Term.Lam term) {
    function(term.name(), term.arity(), term.body(), term.span());
    return pushed(term);
  }

  // C(fix t) = FUNCTION(T(t)); FIX
  @Override
  public Code.Builder fix(Term.Fix term) {
    function(term.name(), term.arity(), term.body(), term.span());
    emit(Opcode.FIX, term.span());
    return pushed(term);
  }

  private void function(String name, int arity, Term body, Span span) {
    int[] openings = new int[Math.max(arity, 1)];
    for (int i = 0; i < openings.length; i++) {
      openings[i] =
          code.add(new Instruction(arity == 0 ? Opcode.THUNK : Opcode.FUNCTION, 0, name, span));
    }
    body.accept(new Compiler(code, tailCalls, tailCalls));
    repeat(tailCalls ? 0 : 1, Opcode.RETURN, span);
    for (int i = openings.length - 1; i > 0; i--) {
      code.close(openings[i]);
      emit(Opcode.RETURN, span);
    }
    code.close(openings[0]);
  }

  // C(f e) = C(f); C(e); CALL        T(f e) = C(f); C(e); TAILCALL
  @Override
  public Code.Builder application(Term.App term) {
    List<Term> arguments = term.arguments();
    int count = arguments.size();
    Span span = term.span();
    push(term.function());
    if (count == 0) {
      emit(Opcode.FORCE, span);
      return pushed(term);
    }
    if (areValues(arguments.subList(1, count))) {
      for (int i = 1; i <= count; i++) {
        push(arguments.get(i - 1));
        call(i == count, span);
      }
      return code;
    }
    // All the arguments must be evaluated before the first call, so they wait in the environment.
    pushAll(arguments);
    repeat(count, Opcode.SHIFT, span);
    for (int i = 1; i <= count; i++) {
      access(i - 1, span);
      call(i == count, span);
    }
    return unbind(count, span);
  }

  private static boolean areValues(List<Term> terms) {
    for (Term term : terms) {
      if (!(term instanceof Term.Var || term instanceof Term.Const || term instanceof Term.Lam)) {
        return false;
      }
    }
    return true;
  }

  private void call(boolean last, Span span) {
    emit(tail && last ? Opcode.TAILCALL : Opcode.CALL, span);
  }

  // C(let x = e in t) = C(e); SHIFT; C(t); DROP        T(let x = e in t) = C(e); SHIFT; T(t)
  @Override
  public Code.Builder let(Term.Let term) {

    push(term.bound());
    emit(Opcode.SHIFT, term.span());
    term.body().accept(this);
    return unbind(1, term.span());
  }

  /** Compiles a program, which is a chain of lets. The last of them need not bind its result. */
  private void program(Term term) {
    Deque<Span> bound = new ArrayDeque<>();
    while (term instanceof Term.Let let) {
      if (let.body() instanceof Term.Var result && result.index() == 0) {
        term = let.bound();
        break;
      }
      push(let.bound());
      emit(Opcode.SHIFT, let.span());
      bound.push(let.span());
      term = let.body();
    }
    push(term);
    bound.forEach(span -> unbind(1, span));
  }

  // C(ifz c then a else b) = C(c); CJUMP(C(a); JUMP); C(b)        T(…) = C(c); CJUMP(T(a)); T(b)
  @Override
  public Code.Builder conditional(Term.If term) {
    push(term.condition());
    int test = emit(term.test() == Term.Test.ZERO ? Opcode.CJUMP : Opcode.BJUMP, term.span());
    term.then().accept(this);
    int exit = tail ? -1 : emit(Opcode.JUMP, term.span());
    code.close(test);
    term.otherwise().accept(this);
    return join(exit);
  }

  // C(a + b) = C(a); C(b); ADD        C(print s e) = C(e); PRINT s; PRINTN
  @Override
  public Code.Builder primitive(Term.Prim term) {
    pushAll(term.operands());
    Primitive primitive = term.primitive();
    Optional<String> label = Primitives.printLabel(primitive);
    if (primitive.equals(Primitives.ADD)) {
      emit(Opcode.ADD, term.span());
    } else if (primitive.equals(Primitives.MONUS)) {
      emit(Opcode.SUB, term.span());
    } else if (label.isPresent() && label.get().indexOf('\0') < 0) {
      code.add(Instruction.print(label.get(), term.span()));
      emit(Opcode.PRINTN, term.span());
    } else {
      emit(Opcode.PRIM, primitive, term.span());
    }
    return pushed(term);
  }

  // C(try t with h) = TRY(C(t); ENDTRY; JUMP); the call of h on the error, which is on the stack
  @Override
  public Code.Builder attempt(Term.Try term) {
    Span span = term.span();
    int handler = emit(Opcode.TRY, span);
    push(term.body());
    emit(Opcode.ENDTRY, span);
    int exit = emit(tail ? Opcode.RETURN : Opcode.JUMP, span);
    code.close(handler);
    push(term.handler());
    repeat(2, Opcode.SHIFT, span);
    access(1, span);
    access(0, span);
    call(true, span);
    unbind(2, span);
    return join(exit);
  }

  @Override
  public Code.Builder define(Term.Define term) {
    push(term.value());
    emit(Opcode.DEFINE, term.name(), term.span());
    return pushed(term);
  }

  // C(a; b) = C(a); SHIFT; DROP; C(b)
  @Override
  public Code.Builder sequence(Term.Seq term) {
    List<Term> terms = term.terms();
    for (Term effect : terms.subList(0, terms.size() - 1)) {
      push(effect);
      emit(Opcode.SHIFT, term.span());
      emit(Opcode.DROP, term.span());
    }
    return terms.get(terms.size() - 1).accept(this);
  }

  /** Emits C(term), whichever scheme this compiler follows. */
  private void push(Term term) {
    term.accept(tail ? new Compiler(code, false, tailCalls) : this);
  }

  private void pushAll(List<Term> terms) {
    for (Term term : terms) {
      push(term);
    }
  }

  /** Ends the code of a term whose value is now on the stack. */
  private Code.Builder pushed(Term term) {
    repeat(tail ? 1 : 0, Opcode.RETURN, term.span());
    return code;
  }

  /** Ends the code of a term that has made bindings, which a return forgets by itself. */
  private Code.Builder unbind(int bindings, Span span) {
    repeat(tail ? 0 : bindings, Opcode.DROP, span);
    return code;
  }

  /** Ends the code of a term with two paths, the first of which left by {@code exit}. */
  private Code.Builder join(int exit) {
    if (!tail) {
      code.close(exit);
    }
    return code;
  }

  private void access(int index, Span span) {
    code.add(Instruction.of(Opcode.ACCESS, index, span));
  }

  private void repeat(int times, Opcode opcode, Span span) {
    for (int i = 0; i < times; i++) {
      emit(opcode, span);
    }
  }

  private int emit(Opcode opcode, Span span) {
    return code.add(Instruction.of(opcode, 0, span));
  }

  private void emit(Opcode opcode, Object datum, Span span) {
    code.add(new Instruction(opcode, 0, datum, span));
  }
}
