package dev.fd4.simpl.svml;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.State;
import dev.fd4.core.machines.stepping.OperandStack;
import dev.fd4.core.machines.stepping.TransitionSystem;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Growth;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of the SVML machine. Its state is (os, pc, e, rs): the operand stack, the program
 * counter, the environment and the runtime stack. An instruction that fails has popped its
 * operands, and leaves pc on the instruction to blame.
 */
final class Interpreter extends TransitionSystem {
  /** The most bytes that an environment may take without asking the memory limit first. */
  private static final int SMALL_ENVIRONMENT = 1 << 10;

  private static final int SHOWN_VALUES = 64;

  private final OperandStack os;
  private Code code;
  private int pc;
  private Object[] env;
  private final Deque<Frame> rs = new ArrayDeque<>();

  private int handlers;

  /** The top of the operand stack after a division by zero that nothing handles. */
  private @Nullable List<Object> belowDivision;

  private @Nullable Display display;

  Interpreter(Code code, Run run) {
    super(run);
    this.os = new OperandStack(run);
    this.code = code;
    this.env = new Object[code.locals];
  }

  @Override
  protected Span span() {
    return code.span(pc);
  }

  @Override
  protected void fire() {
    Instruction instruction = code.at(pc);
    int next = pc + 1;
    switch (instruction.opcode()) {
      // (os, pc) ⇒ (v.os, pc + 1)
      case LDCI, LDCB, LDC, LD, LDF, LDFR -> os.push(load(instruction));
      // (i₂.i₁.os, pc) ⇒ (i₁ + i₂.os, pc + 1), and likewise for each operator
      case PLUS, MINUS, TIMES, DIV, AND, OR, NOT, NEG, LT, GT, EQ -> operate(instruction);
      // (os, pc) ⇒ (os, i)
      case GOTO -> next = instruction.operand();
      // (true.os, pc) ⇒ (os, pc + 1)        (false.os, pc) ⇒ (os, i)
      case JOF -> next = Term.Test.TRUE.holds(os.pop()) ? next : instruction.operand();
      // ((a, m, e').v₁ … vₘ.os, pc, e, rs) ⇒ (os, a, e'[v₁ … vₘ], (n − m, pc + 1, e).rs)
      case CALL -> {
        push(new Frame(code, next, env));
        apply(os.pop(), instruction.operand());
        return;
      }
      // ((a, m, e').v₁ … vₘ.os, pc, e, (r, …).rs) ⇒ (os, a, e'[v₁ … vₘ], (r + n − m, …).rs)
      case TAILCALL -> {
        apply(os.pop(), instruction.operand());
        return;
      }
      // (v.os, pc, e, (0, pc', e').rs) ⇒ (v.os, pc', e', rs)
      // ((a, m, e').v₁ … vₘ.os, pc, e, (r, …).rs) ⇒ (os, a, e'[v₁ … vₘ], (r − m, …).rs)
      case RTN -> {
        giveBack(os.pop());
        return;
      }
      case ST -> env[instruction.slot().index()] = os.pop();
      case PRIM -> os.push(call(instruction.primitive()));
      case LDG -> os.push(run.globals().get((Symbol) instruction.datum()));
      case DEF -> {
        run.globals().define((Symbol) instruction.datum(), os.pop());
        os.push(instruction.datum());
      }
      case TRY -> {
        push(new Frame(code, instruction.operand(), env, os.size()));
        handlers++;
      }
      case ENDTRY -> {
        rs.pop();
        handlers--;
      }
      case DONE, LABEL -> throw new IllegalStateException("no rule for " + instruction);
    }
    pc = next;
  }

  private Object load(Instruction instruction) {
    return switch (instruction.opcode()) {
      case LD -> fetch(instruction.slot());
      case LDF, LDFR -> closure(instruction.operand(), instruction.layout());
      default -> instruction.datum();
    };
  }

  private Object fetch(Slot slot) {
    Object[] slots = env;
    if (slot.hops() > 64) {
      run.steps(slot.hops() / 64);
    }
    for (int i = slot.hops(); i > 0; i--) {
      slots = (Object[]) slots[0];
    }
    Object value = slot.isLink() ? slots : slots[slot.index()];
    if (value == null) {
      throw new GuestError("the slot " + slot + " is read before any ST fills it");
    }
    return value;
  }

  private Closure closure(int address, Layout layout) {
    Object[] captured = new Object[layout.firstArgument()];
    List<Slot> captures = layout.captures();
    for (int i = 0; i < captures.size(); i++) {
      captured[i] = fetch(captures.get(i));
    }
    Closure closure = new Closure(code, address, layout, captured);
    if (layout.recursive()) {
      captured[captures.size()] = closure;
    }
    return closure;
  }

  private void operate(Instruction operator) {
    try {
      os.push(call(operator.primitive()));
    } catch (GuestError error) {
      boolean ends = handlers == 0 && error.reason().equals("division by zero");
      belowDivision = ends ? os.top(SHOWN_VALUES) : null;
      throw EvaluationOrder.firstError(error, code, pc, os, this::load, run);
    }
  }

  private Object call(Primitive primitive) {
    return primitive.apply(run, os.pop(primitive.arity()));
  }

  /** Applies a function to the top {@code count} values, for the frame on top of rs. */
  private void apply(Object function, int count) {
    Object result = enterOrCompute(function, count);
    if (result != null) {
      giveBack(result);
    }
  }

  /** Returns a value to the frame on top of rs, or applies it to the residual arguments. */
  private void giveBack(Object value) {
    Frame frame = rs.element();
    Object result = value;
    for (Frame.Site site = frame.site(); site != null; site = frame.site()) {
      run.step();
      int count = frame.residual() - site.below();
      frame.consume(count);
      jump(site.code(), site.address(), env);
      result = enterOrCompute(result, count);
      if (result == null) {
        return;
      }
    }
    rs.pop();
    jump(frame.code, frame.pc, frame.env);
    os.push(result);
  }

  /** Returns the result of an application, or null if it has entered the body of a closure. */
  private @Nullable Object enterOrCompute(Object function, int count) {
    if (function instanceof Closure closure && closure.arity() <= count + rs.element().residual()) {
      enter(closure, count);
      return null;
    }
    // Partial applications, primitives and symbols are as on every back end.
    Object[] arguments = new Object[count];
    for (int i = 0; i < count; i++) {
      arguments[i] = os.pop();
    }
    Call call = Call.of(run, function, arguments);
    if (!(call instanceof Call.Enter entry)) {
      return ((Call.Done) call).value();
    }
    if (!(entry.closure() instanceof Closure closure)) {
      throw foreignClosure();
    }
    pushLastToFirst(entry.rest());
    pushLastToFirst(entry.arguments());
    enter(closure, entry.arguments().length + entry.rest().length);
    return null;
  }

  private void pushLastToFirst(Object[] arguments) {
    for (int i = arguments.length - 1; i >= 0; i--) {
      os.push(arguments[i]);
    }
  }

  /** Binds the closure's m parameters, and changes r to r + count − m. */
  private void enter(Closure closure, int count) {
    Layout layout = closure.layout;
    Frame frame = rs.element();
    if (count > layout.arity()) {
      run.checkDepth((long) rs.size() + frame.leave(count - layout.arity(), code, pc));
    } else {
      frame.consume(layout.arity() - count);
    }
    if (4L * layout.size() > SMALL_ENVIRONMENT) {
      run.allocate(4L * layout.size());
    }
    Object[] slots = Arrays.copyOf(closure.captured, layout.size());
    for (int i = layout.firstArgument(); i < layout.firstLocal(); i++) {
      slots[i] = os.pop();
    }
    jump(closure.code, closure.address, slots);
  }

  /** Unwinds both stacks to the nearest handler, which finds the error on top. */
  @Override
  protected boolean recover(GuestError error) {
    if (handlers == 0) {
      if (belowDivision != null) {
        stopAtBottom(belowDivision);
      }
      return false;
    }
    Frame frame = rs.pop();
    while (!frame.isHandler()) {
      frame = rs.pop();
    }
    handlers--;
    os.settle(frame.height);
    os.push(error);
    jump(frame.code, frame.pc, frame.env);
    return true;
  }

  private void push(Frame frame) {
    Growth.before(run, rs.size(), 2);
    rs.push(frame);
    run.checkDepth(rs.size());
  }

  private void jump(Code newCode, int address, Object[] newEnv) {
    code = newCode;
    pc = address;
    env = newEnv;
  }

  @Override
  public boolean finished() {
    return code.at(pc).opcode() == Opcode.DONE;
  }

  @Override
  public String rule() {
    requireFinished(false);
    return code.at(pc).opcode().name();
  }

  @Override
  public Object value() {
    requireFinished(true);
    return os.peek();
  }

  @Override
  public State state() {
    if (display == null) {
      display = new Display(legend());
    }
    return display.of(os, code, pc, env, rs);
  }

  /**
   * (0.i.os, pc) ⇒ (⊥.os, the address of DONE), for a trace to show. The error is raised all the
   * same.
   */
  private void stopAtBottom(List<Object> below) {
    os.settle(0);
    pushLastToFirst(below.toArray());
    os.push(Symbol.of("⊥"));
    pc = 0;
    while (!finished() && pc + 1 < code.length()) {
      pc++;
    }
  }

  @Override
  public int depth() {
    return os.size() + rs.size();
  }
}
