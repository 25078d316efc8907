package dev.fd4.secd.machine;

import static dev.fd4.core.runtime.Pin.pin;
import static java.util.Objects.requireNonNull;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.machines.stepping.TransitionSystem;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.core.walk.Env;
import dev.fd4.secd.machine.Code.Op;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The SECD machine at work. A state is {@code ℓ | π | e | d}: code, stack, environment, dump. */
class Transitions extends TransitionSystem {
  private static final Env<Object> EMPTY = Env.empty();
  private static final String TAIL_CALL = "AP-tail";
  private static final String TEST_TRUE = "TEST-tt";
  private static final String TEST_FALSE = "TEST-ff";

  private Code code;
  private Env<Object> stack = EMPTY;
  private Env<Object> env;
  private final boolean tailCalls;
  private final long maxDepth;
  private Env<Saved> dump = Env.empty();

  Transitions(Code code, Env<Object> env, boolean tailCalls, Run run) {
    super(run);
    this.code = code;
    this.env = env;
    this.tailCalls = tailCalls;
    this.maxDepth = run.limits().maxDepth();
  }

  /**
   * Fires the common rules with the state in locals, for as long as there are steps to spare and
   * they succeed. The stack π is v : s, or is empty if v is null.
   */
  @Override
  protected void fire() {
    Code c = code;
    Object v = stack.peek();
    Env<Object> s = stack.pop();
    Env<Object> e = env;
    Env<Saved> d = dump;
    int left = spare() + 1;
    rules:
    for (; left > 0; left--) {
      // LDB(b) : ℓ | π | e | d  →  ℓ | b : π | e | d
      // LD(n) : ℓ | π | e | d  →  ℓ | e[n] : π | e | d
      while (c.common == Common.LOAD) {
        s = whole(v, s);
        v = c.op == Op.LD ? e.get(c.number) : c.operand();
        c = c.next();
        if (--left == 0) {
          break rules;
        }
      }
      switch (c.common) {
        // MKCLO(ℓ′) : ℓ | π | e | d  →  ℓ | ⟨ℓ′, e⟩ : π | e | d
        case Common.MKCLO -> {
          pin();
          s = whole(v, s);
          v = new Closure(c, e);
          c = c.next();
        }
        // ADD : ℓ | m : n : π | e | d  →  ℓ | (n + m) : π | e | d
        case Common.ADD, Common.MONUS -> {
          pin();
          if (!(v instanceof Long m && s.peek() instanceof Long n && (n | m | (n + m)) >= 0)) {
            break rules;
          }
          v = c.common == Common.ADD ? n + m : Math.max(0, n - m);
          s = s.pop();
          c = c.next();
        }
        case Common.IS_ZERO -> {
          pin();
          if (!(v instanceof Long n)) {
            break rules;
          }
          v = n == 0;
          c = c.next();
        }
        // TEST(ℓ₁, ℓ₂) : ℓ | tt : π | e | d  →  ℓ₁; ℓ | π | e | d, and to ℓ₂; ℓ for ff
        case Common.TEST -> {
          pin();
          if (!(v instanceof Boolean truth)) {
            break rules;
          }
          c = c.blocks.get(truth ? 0 : 1);
          v = s.peek();
          s = s.pop();
        }
        // AP : ℓ | v : ⟨ℓ′, e′⟩ : π | e | d  →  ℓ′ | [] | v : e′ | ⟨ℓ, π, e⟩ : d
        case Common.AP -> {
          pin();
          if (!(s.peek() instanceof Closure closure)
              || closure.arity() != 1
              || d.size() >= maxDepth) {
            break rules;
          }
          d = isTailCall(c.next()) ? d : d.push(new Saved(c.next(), s.pop(), e, null));
          e = closure.scope.push(requireNonNull(v));
          c = closure.body();
          v = null;
          s = EMPTY;
        }
        // RET : ℓ | v : π | e | ⟨ℓ′, π′, e′⟩ : d  →  ℓ′ | v : π′ | e′ | d
        case Common.RET -> {
          pin();
          Saved saved = d.get(0);
          c = saved.code();
          s = saved.stack();
          e = saved.env();
          d = d.pop();
        }
        default -> {
          break rules;
        }
      }
    }
    code = c;
    stack = whole(v, s);
    env = e;
    dump = d;
    spared(left);
    if (left > spare()) {
      fireRare();
    }
  }

  private static Env<Object> whole(@Nullable Object top, Env<Object> rest) {
    return top == null ? rest : rest.push(top);
  }

  /** The additions to the textbook's rules, and its own for any operands. */
  private void fireRare() {
    switch (code.op) {
      case AP -> apply();
      case TEST -> {
        code = code.blocks.get(Term.Test.TRUE.holds(stack.get(0)) ? 0 : 1);
        stack = stack.pop();
      }
      case ADD, MUL, PRIM -> {
        Primitive primitive = (Primitive) code.operand();
        Object[] operands = new Object[primitive.arity()];
        Env<Object> below = popInto(operands);
        proceed(below.push(primitive.apply(run, operands)));
      }
      // LDG(f) : ℓ | π | e | d  →  ℓ | the definition of f : π | e | d
      case LDG -> proceed(stack.push(run.globals().get((Symbol) code.operand())));
      // DEF(f) : ℓ | v : π | e | d  →  ℓ | f : π | e | d, defining f as v
      case DEF -> {
        run.globals().define((Symbol) code.operand(), stack.get(0));
        proceed(stack.pop().push(code.operand()));
      }
      // POP : ℓ | v : π | e | d  →  ℓ | π | e | d
      case POP -> proceed(stack.pop());
      // SWAP : ℓ | v : w : π | e | d  →  ℓ | w : v : π | e | d
      case SWAP -> proceed(stack.pop().pop().push(stack.get(0)).push(stack.get(1)));
      // TRY(ℓ₁, ℓ₂) : ℓ | π | e | d  →  ℓ₁ | [] | e | ⟨ℓ, π, e, ℓ₂⟩ : d
      case TRY -> {
        dump = save(dump, new Saved(code.next(), stack, env, code.blocks.get(1)));
        code = code.blocks.get(0);
        stack = EMPTY;
      }
      default -> throw new AssertionError(code.op);
    }
  }

  /** Goes to the next instruction with a new stack. */
  private void proceed(Env<Object> values) {
    stack = values;
    code = code.next();
  }

  /** Fills the array from the stack, the top value last, and returns what lies below them. */
  private Env<Object> popInto(Object[] values) {
    Env<Object> below = stack;
    for (int i = values.length - 1; i >= 0; i--) {
      values[i] = below.get(0);
      below = below.pop();
    }
    return below;
  }

  private void apply() {
    Object[] arguments = new Object[code.number];
    Env<Object> below = popInto(arguments);
    Call call = Call.of(run, below.get(0), arguments);
    if (!(call instanceof Call.Enter entry)) {
      proceed(below.pop().push(((Call.Done) call).value()));
      return;
    }
    if (!(entry.closure() instanceof Closure closure)) {
      throw foreignClosure();
    }
    Code rest = applyingResultTo(entry.rest());
    dump = isTailCall(rest) ? dump : save(dump, new Saved(rest, below.pop(), env, null));
    code = closure.body();
    stack = EMPTY;
    env = closure.scope.pushAll(entry.arguments());
  }

  /** Returns the code after this {@code AP}, preceded by a call on any arguments left over. */
  private Code applyingResultTo(Object[] arguments) {
    Code rest = code.next();
    if (arguments.length > 0) {
      rest = rest.afterNumbered(Op.AP, arguments.length, code.span);
    }
    for (int i = arguments.length - 1; i >= 0; i--) {
      rest = rest.afterLoading(arguments[i], code.span);
    }
    return rest;
  }

  /** {@code AP : RET} would come back only to return again, so it saves nothing. */
  private boolean isTailCall(Code rest) {
    return rest.returns() && tailCalls;
  }

  private Env<Saved> save(Env<Saved> below, Saved saved) {
    run.checkDepth(below.size() + 1L);
    return below.push(saved);
  }

  /**
   * A rule that fails with x leads from {@code … : ⟨ℓ, π, e, ℓ₂⟩ : d} to {@code ℓ₂; ℓ | x : π | e |
   * d}.
   */
  @Override
  protected boolean recover(GuestError error) {
    for (Env<Saved> rest = dump; rest.size() > 0; rest = rest.pop()) {
      Code handler = rest.get(0).handler();
      if (handler != null) {
        code = handler;
        stack = rest.get(0).stack().push(error);
        env = rest.get(0).env();
        dump = rest.pop();
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the instructions' names, with the two rules of {@code AP} and of {@code TEST} apart.
   */
  static Set<String> rules() {
    Set<String> rules = new LinkedHashSet<>();
    for (Op op : Op.values()) {
      rules.addAll(
          switch (op) {
            case AP -> List.of(op.name(), TAIL_CALL);
            case TEST -> List.of(TEST_TRUE, TEST_FALSE);
            default -> List.of(op.name());
          });
    }
    return Collections.unmodifiableSet(rules);
  }

  @Override
  public String rule() {
    requireFinished(false);
    return switch (code.op) {
      case AP -> isTailCall(code.next()) ? TAIL_CALL : code.op.name();
      case TEST ->
          stack.size() > 0 && stack.get(0) instanceof Boolean truth && truth
              ? TEST_TRUE
              : TEST_FALSE;
      default -> code.op.name();
    };
  }

  @Override
  public boolean finished() {
    return code.isEmpty();
  }

  @Override
  public Object value() {
    requireFinished(true);
    return stack.size() == 0 ? Nil.NIL : stack.get(0);
  }

  @Override
  protected Span span() {
    return code.span;
  }

  @Override
  public State state() {
    return new SecdPrinter(legend(), true).state(code, stack, env, dump);
  }

  @Override
  public int depth() {
    return stack.size() + dump.size();
  }

  /**
   * Says why no rule fits, which only code that was written by hand can bring about; empty if one
   * does.
   */
  String obstacle() {
    int needed =
        switch (code.op) {
          case AP -> code.number + 1;
          case ADD, MUL, PRIM -> ((Primitive) code.operand()).arity();
          case RET, TEST -> 1;
          default -> 0;
        };
    if (stack.size() < needed) {
      return "finds too few values on the stack";
    }
    if (code.op == Op.LD && code.number >= env.size()) {
      return "looks past the end of the environment";
    }
    return code.op == Op.RET && dump.size() == 0 ? "finds the dump empty" : "";
  }
}
