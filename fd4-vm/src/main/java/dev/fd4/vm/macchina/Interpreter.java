package dev.fd4.vm.macchina;

import static dev.fd4.core.runtime.Pin.pin;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.machines.stepping.OperandStack;
import dev.fd4.core.machines.stepping.TransitionSystem;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Notation;
import dev.fd4.core.walk.Env;
import org.jspecify.annotations.Nullable;

/**
 * One run of the Macchina. Its state is ⟨c | e | s⟩: the code that is left, the environment, and a
 * stack of values and return addresses.
 *
 * <p>The compiler and the {@link Verifier} see to it that e and s are deep enough for each
 * instruction. The kinds of the values are checked here.
 */
final class Interpreter extends TransitionSystem {
  private static final Primitive PRINT_NUMBER = Primitives.print("");

  private Place code;
  private Env<Object> env = Env.empty();
  private final OperandStack stack;

  private final long maxFrames;
  private int frames;
  private int handlers;
  private @Nullable Display display;

  Interpreter(Code code, Run run) {
    super(run);
    this.code = code.start();
    this.stack = new OperandStack(run);
    this.maxFrames = run.limits().maxDepth();
  }

  @Override
  protected Span span() {
    return code.code.span(code.address);
  }

  @Override
  protected void fire() {
    if (stack.size() == stack.values.length) {
      stack.grow();
    }
    if (!commonTransitions()) {
      rareTransition(code.instruction());
    }
  }

  /**
   * Fires rules for as long as they are common ones that succeed, with the state in locals, and
   * returns whether any was. The stack has n entries: v on top, and the others in s.
   */
  private boolean commonTransitions() {
    Place c = code;
    Env<Object> e = env;
    Object[] s = stack.values;
    int n = stack.size();
    int left = spare() + 1;
    Object v = s[top(n)];
    rules:
    for (; left > 0 && n < s.length; left--) {
      // ⟨CONST n; c | e | s⟩ → ⟨c | e | n : s⟩
      // ⟨ACCESS i; c | e | s⟩ → ⟨c | e | e!i : s⟩
      while (c.loads) {
        s[top(n++)] = v;
        v = c.word == Word.ACCESS ? e.get(c.operand) : c.datum;
        c = c.next;
        if (--left == 0 || n == s.length) {
          break rules;
        }
      }
      switch (c.word) {
        // ⟨ADD; c | e | n : m : s⟩ → ⟨c | e | m + n : s⟩
        case Word.ADD -> {
          pin();
          if (!(s[n - 2] instanceof Long x && v instanceof Long y && (x | y | (x + y)) >= 0)) {
            break rules;
          }
          n--;
          v = x + y;
          c = c.next;
        }
        // ⟨SUB; c | e | n : m : s⟩ → ⟨c | e | max(0, m − n) : s⟩
        case Word.SUB -> {
          pin();
          if (!(s[n - 2] instanceof Long x && v instanceof Long y && (x | y) >= 0)) {
            break rules;
          }
          n--;
          v = Math.max(0, x - y);
          c = c.next;
        }
        // ⟨FUNCTION(b); c | e | s⟩ → ⟨c | e | (e, b) : s⟩
        case Word.FUNCTION -> {
          pin();
          s[top(n++)] = v;
          v = new Closure(e, c.next, 1);
          c = c.target;
        }
        // ⟨CALL; c | e | v : (e', b) : s⟩ → ⟨b | v : e' | (e, c)RA : s⟩
        // ⟨TAILCALL; c | e | v : (e', b) : s⟩ → ⟨b | v : e' | s⟩
        case Word.CALL, Word.TAILCALL -> {
          pin();
          if (!(s[n - 2] instanceof Closure closure)
              || closure.arity() != 1
              || frames >= maxFrames) {
            break rules;
          }
          Object argument = v;
          if (c.word == Word.CALL) {
            frames++;
            n--;
            v = new Frame.ReturnAddress(e, c.next);
          } else {
            n -= 2;
            v = s[top(n)];
          }
          e = closure.env.push(argument);
          c = closure.body;
        }
        // ⟨RETURN; c | e | v : (e', c')RA : s⟩ → ⟨c' | e' | v : s⟩
        case Word.RETURN -> {
          pin();
          if (!(s[n - 2] instanceof Frame.ReturnAddress caller)) {
            break rules;
          }
          frames--;
          n--;
          e = caller.env();
          c = caller.code();
        }
        // ⟨SHIFT; c | e | v : s⟩ → ⟨c | v : e | s⟩
        case Word.SHIFT -> {
          pin();
          e = e.push(v);
          v = s[top(--n)];
          c = c.next;
        }
        // ⟨DROP; c | v : e | s⟩ → ⟨c | e | s⟩
        case Word.DROP -> {
          pin();
          e = e.pop();
          c = c.next;
        }
        // ⟨CJUMP k; c | e | n : s⟩ → ⟨c | e | s⟩, skipping k words of c unless n = 0
        case Word.CJUMP -> {
          pin();
          if (!(v instanceof Long x)) {
            break rules;
          }
          v = s[top(--n)];
          if (x == 0) {
            c = c.next;
          } else {
            pin();
            c = c.target;
          }
        }
        // ⟨JUMP k; c | e | s⟩ → ⟨c | e | s⟩, skipping k words of c
        case Word.JUMP -> {
          pin();
          c = c.target;
        }
        default -> {
          break rules;
        }
      }
    }
    s[top(n)] = v;
    jump(e, c);
    stack.settle(n);
    spared(left);
    return left <= spare();
  }

  /**
   * Returns the slot of the top entry. An empty stack lends its first slot, which nothing reads.
   */
  private static int top(int entries) {
    return Math.max(0, entries - 1);
  }

  /**
   * Printing, recursion, the instructions that no file has, calls of anything but a closure of one
   * parameter, and operands that are not naturals.
   */
  private void rareTransition(Instruction instruction) {
    switch (instruction.opcode()) {
      // ⟨PRINT text; c | e | s⟩ → ⟨c | e | s⟩. A label is not written if its PRINTN will fail.
      case PRINT -> {
        if (code.next.word != Word.PRINTN || stack.peek() instanceof Long) {
          run.print((String) instruction.datum());
        }
      }
      // ⟨PRINTN; c | e | n : s⟩ → ⟨c | e | n : s⟩
      case PRINTN -> PRINT_NUMBER.apply(run, stack.peek());
      case PRIM -> {
        Primitive primitive = (Primitive) instruction.datum();
        stack.push(primitive.apply(run, stack.pop(primitive.arity())));
      }
      // ⟨FIX; c | e | (e', b) : s⟩ → ⟨c | e | (fix, b) : s⟩ where fix = (fix, b) : e'
      case FIX -> stack.push(fix(stack.pop()));
      case ADD -> stack.push(Primitives.ADD.apply(run, stack.pop(2)));
      case SUB -> stack.push(Primitives.MONUS.apply(run, stack.pop(2)));
      case CJUMP, BJUMP -> {
        Term.Test test = instruction.opcode() == Opcode.CJUMP ? Term.Test.ZERO : Term.Test.TRUE;
        code = test.holds(stack.pop()) ? code.next : code.target;
        return;
      }
      case THUNK -> {
        stack.push(new Closure(env, code.next, 0));
        code = code.target;
        return;
      }
      case GLOBAL -> stack.push(run.globals().get((Symbol) instruction.datum()));
      case DEFINE -> {
        run.globals().define((Symbol) instruction.datum(), stack.pop());
        stack.push(instruction.datum());
      }
      case TRY -> {
        pushFrame(new Frame.Handler(env, code.target));
        handlers++;
      }
      case ENDTRY -> {
        Object value = stack.pop();
        popFrame();
        handlers--;
        stack.push(value);
      }
      case FORCE -> {
        Object thunk = stack.pop();
        if (code.next.word != Word.RETURN) {
          pushFrame(new Frame.ReturnAddress(env, code.next));
        }
        giveBack(apply(thunk));
        return;
      }
      case CALL, TAILCALL -> {
        Object argument = stack.pop();
        Object function = stack.pop();
        if (instruction.opcode() == Opcode.CALL) {
          pushFrame(new Frame.ReturnAddress(env, code.next));
        }
        giveBack(apply(function, argument));
        return;
      }
      case RETURN -> {
        giveBack(stack.pop());
        return;
      }
      default -> throw new AssertionError(instruction);
    }
    code = code.next;
  }

  private static Closure fix(Object value) {
    if (value instanceof Closure open) {
      return new Closure(open);
    }
    throw new GuestError(Notation.brief(value) + " is not a function");
  }

  /** Applies any value to one argument or none. Returns the result, or null if a body now runs. */
  private @Nullable Object apply(Object function, Object... arguments) {
    Call call = Call.of(run, function, arguments);
    if (!(call instanceof Call.Enter enter)) {
      return ((Call.Done) call).value();
    }
    if (!(enter.closure() instanceof Closure closure)) {
      throw foreignClosure();
    }
    if (enter.rest().length > 0) {
      pushFrame(new Frame.Argument(enter.rest()[0], code));
    }
    jump(closure.env.pushAll(enter.arguments()), closure.body);
    return null;
  }

  /** Hands a result, if there is one yet, to the frame on top of the stack. */
  private void giveBack(@Nullable Object result) {
    while (result != null) {
      Object frame = popFrame();
      if (frame instanceof Frame.ReturnAddress caller) {
        jump(caller.env(), caller.code());
        stack.push(result);
        return;
      }
      Frame.Argument argument = (Frame.Argument) frame;
      jump(env, argument.call());
      result = apply(result, argument.value());
    }
  }

  /** Unwinds the stack to the nearest handler, which finds the error on top. */
  @Override
  protected boolean recover(GuestError error) {
    while (handlers > 0) {
      if (!(stack.peek() instanceof Frame)) {
        stack.pop();
      } else if (popFrame() instanceof Frame.Handler handler) {
        handlers--;
        jump(handler.env(), handler.code());
        stack.push(error);
        return true;
      }
    }
    return false;
  }

  private void jump(Env<Object> newEnv, Place newCode) {
    env = newEnv;
    code = newCode;
  }

  private void pushFrame(Frame frame) {
    run.checkDepth(++frames);
    stack.push(frame);
  }

  private Object popFrame() {
    frames--;
    return stack.pop();
  }

  @Override
  public boolean finished() {
    return code.word == Word.STOP;
  }

  @Override
  public String rule() {
    requireFinished(false);
    return code.instruction().opcode().name();
  }

  /** A file may stop with no value on the stack. */
  @Override
  public Object value() {
    requireFinished(true);
    return stack.size() == 0 || stack.peek() instanceof Frame ? Nil.NIL : stack.peek();
  }

  @Override
  public State state() {
    if (display == null) {
      display = new Display(legend());
    }
    return display.of(code.code, code.address, env, stack);
  }

  @Override
  public int depth() {
    return stack.size();
  }
}
