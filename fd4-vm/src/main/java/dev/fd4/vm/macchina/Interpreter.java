package dev.fd4.vm.macchina;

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

  private Code code;
  private int pc;
  private Env<Object> env = Env.empty();
  private final OperandStack stack;

  private int frames;
  private int handlers;
  private @Nullable Display display;

  Interpreter(Code code, Run run) {
    super(run);
    this.code = code;
    this.stack = new OperandStack(run);
  }

  @Override
  protected Span span() {
    return code.span(pc);
  }

  @Override
  protected void fire() {
    if (stack.size() == stack.values.length) {
      stack.grow();
    }
    if (!commonTransitions()) {
      rareTransition(code.at(pc));
    }
  }

  /**
   * Fires rules for as long as they are common ones, with the state in locals, and returns whether
   * any was. The top of the stack is s[n − 1]. An instruction that fails leaves {@code pc} on
   * itself.
   */
  private boolean commonTransitions() {
    Code c = code;
    int p = pc;
    Env<Object> e = env;
    Object[] s = stack.values;
    int n = stack.size();
    int left = spare() + 1;
    try {
      rules:
      while (left > 0 && n < s.length) {
        Instruction instruction = c.at(p);
        switch (instruction.opcode()) {
          // ⟨CONST n; c | e | s⟩ → ⟨c | e | n : s⟩
          case CONST, LITERAL -> {
            s[n++] = instruction.datum();
            p += 2;
          }
          // ⟨ACCESS i; c | e | s⟩ → ⟨c | e | e!i : s⟩
          case ACCESS -> {
            s[n++] = e.get(instruction.operand());
            p += 2;
          }
          // ⟨ADD; c | e | n : m : s⟩ → ⟨c | e | m + n : s⟩
          case ADD -> {
            s[n - 2] = add(s[n - 2], s[n - 1]);
            n--;
            p++;
          }
          // ⟨SUB; c | e | n : m : s⟩ → ⟨c | e | max(0, m − n) : s⟩
          case SUB -> {
            s[n - 2] = subtract(s[n - 2], s[n - 1]);
            n--;
            p++;
          }
          // ⟨FUNCTION(b); c | e | s⟩ → ⟨c | e | (e, b) : s⟩
          case FUNCTION, THUNK -> {
            s[n++] = new Closure(e, c, p + 2, instruction.opcode() == Opcode.THUNK ? 0 : 1);
            p += 2 + instruction.operand();
          }
          // ⟨FIX; c | e | (e', b) : s⟩ → ⟨c | e | (fix, b) : s⟩ where fix = (fix, b) : e'
          case FIX -> {
            s[n - 1] = fix(s[n - 1]);
            p++;
          }
          // ⟨CALL; c | e | v : (e', b) : s⟩ → ⟨b | v : e' | (e, c)RA : s⟩
          // ⟨TAILCALL; c | e | v : (e', b) : s⟩ → ⟨b | v : e' | s⟩
          case CALL, TAILCALL -> {
            if (!(s[n - 2] instanceof Closure closure) || closure.arity() != 1) {
              break rules;
            }
            Object argument = s[n - 1];
            n -= 2;
            if (instruction.opcode() == Opcode.CALL) {
              run.checkDepth(++frames);
              s[n++] = new Frame.ReturnAddress(e, c, p + 1);
            }
            e = closure.env.push(argument);
            c = closure.code;
            p = closure.address;
          }
          // ⟨RETURN; c | e | v : (e', c')RA : s⟩ → ⟨c' | e' | v : s⟩
          case RETURN -> {
            if (!(s[n - 2] instanceof Frame.ReturnAddress caller)) {
              break rules;
            }
            frames--;
            s[n - 2] = s[n - 1];
            n--;
            e = caller.env();
            c = caller.code();
            p = caller.address();
          }
          // ⟨SHIFT; c | e | v : s⟩ → ⟨c | v : e | s⟩
          case SHIFT -> {
            e = e.push(s[--n]);
            p++;
          }
          // ⟨DROP; c | v : e | s⟩ → ⟨c | e | s⟩
          case DROP -> {
            e = e.pop();
            p++;
          }
          // ⟨CJUMP k; c | e | n : s⟩ → ⟨c | e | s⟩, skipping k words of c unless n = 0
          case CJUMP -> p += Term.Test.ZERO.holds(s[--n]) ? 2 : 2 + instruction.operand();
          // ⟨JUMP k; c | e | s⟩ → ⟨c | e | s⟩, skipping k words of c
          case JUMP -> p += 2 + instruction.operand();
          default -> {
            break rules;
          }
        }
        left--;
      }
    } finally {
      jump(e, c, p);
      stack.settle(n);
      spared(left);
    }
    return left <= spare();
  }

  /**
   * Printing, the instructions that no file has, and calls of anything but a closure of one
   * parameter.
   */
  private void rareTransition(Instruction instruction) {
    switch (instruction.opcode()) {
      // ⟨PRINT text; c | e | s⟩ → ⟨c | e | s⟩. A label is not written if its PRINTN will fail.
      case PRINT -> {
        if (code.at(code.after(pc)).opcode() != Opcode.PRINTN || stack.peek() instanceof Long) {
          run.print((String) instruction.datum());
        }
      }
      // ⟨PRINTN; c | e | n : s⟩ → ⟨c | e | n : s⟩
      case PRINTN -> PRINT_NUMBER.apply(run, stack.peek());
      case PRIM -> {
        Primitive primitive = (Primitive) instruction.datum();
        stack.push(primitive.apply(run, stack.pop(primitive.arity())));
      }
      case BJUMP -> pc += Term.Test.TRUE.holds(stack.pop()) ? 0 : instruction.operand();
      case GLOBAL -> stack.push(run.globals().get((Symbol) instruction.datum()));
      case DEFINE -> {
        run.globals().define((Symbol) instruction.datum(), stack.pop());
        stack.push(instruction.datum());
      }
      case TRY -> {
        pushFrame(new Frame.Handler(env, code, (int) instruction.target(pc)));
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
        if (code.at(pc + 1).opcode() != Opcode.RETURN) {
          pushFrame(new Frame.ReturnAddress(env, code, pc + 1));
        }
        giveBack(apply(thunk));
        return;
      }
      case CALL, TAILCALL -> {
        Object argument = stack.pop();
        Object function = stack.pop();
        if (instruction.opcode() == Opcode.CALL) {
          pushFrame(new Frame.ReturnAddress(env, code, pc + 1));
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
    pc += instruction.width();
  }

  /** The primitives have the last word on errors. */
  private Object add(Object a, Object b) {
    if (a instanceof Long m && b instanceof Long n && (m | n | (m + n)) >= 0) {
      return m + n;
    }
    return Primitives.ADD.apply(run, a, b);
  }

  private Object subtract(Object a, Object b) {
    if (a instanceof Long m && b instanceof Long n && (m | n) >= 0) {
      return Math.max(0, m - n);
    }
    return Primitives.MONUS.apply(run, a, b);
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
      pushFrame(new Frame.Argument(enter.rest()[0], code, pc));
    }
    jump(closure.env.pushAll(enter.arguments()), closure.code, closure.address);
    return null;
  }

  /** Hands a result, if there is one yet, to the frame on top of the stack. */
  private void giveBack(@Nullable Object result) {
    while (result != null) {
      Object frame = popFrame();
      if (frame instanceof Frame.ReturnAddress caller) {
        jump(caller.env(), caller.code(), caller.address());
        stack.push(result);
        return;
      }
      Frame.Argument argument = (Frame.Argument) frame;
      jump(env, argument.code(), argument.address());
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
        jump(handler.env(), handler.code(), handler.address());
        stack.push(error);
        return true;
      }
    }
    return false;
  }

  private void jump(Env<Object> newEnv, Code newCode, int address) {
    env = newEnv;
    code = newCode;
    pc = address;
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
    return code.at(pc).opcode() == Opcode.STOP;
  }

  @Override
  public String rule() {
    requireFinished(false);
    return code.at(pc).opcode().name();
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
    return display.of(code, pc, env, stack);
  }

  @Override
  public int depth() {
    return stack.size();
  }
}
