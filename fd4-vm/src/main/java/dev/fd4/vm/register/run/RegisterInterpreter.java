package dev.fd4.vm.register.run;

import static dev.fd4.vm.register.code.Code.ARGUMENTS;
import static dev.fd4.vm.register.code.Code.SELF;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.runtime.OutOfLine;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.run.Application.Outcome;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the register machine. Its registers are:
 *
 * <ul>
 *   <li>{@code i}, the instruction to run;
 *   <li>{@code fp}, where the current frame starts on the {@link HeapStack};
 *   <li>{@code room}, how many more frames may wait.
 * </ul>
 *
 * <p>It calls translated code, and is called by it, as just another function.
 */
final class RegisterInterpreter {
  /** What a nested interpreter and the calls that lead to it take of the Java stack. */
  private static final int FRAME_BYTES = 3072;

  /** A dozen calls or so: a processor predicts only so many returns in a row. */
  private static final int TAIL_CALL_BUDGET = 12 << 10;

  private final HeapStack stack;
  private final boolean outermost;
  final int base;
  private int budget;
  int room;

  /**
   * Returns count no steps, so a long run of them stops when there is this much room, to count
   * some.
   */
  int roomToCount;

  Instruction i;
  int fp;

  private RegisterInterpreter(
      HeapStack stack, Instruction i, int fp, int base, int budget, int room, boolean outermost) {
    this.outermost = outermost;
    this.stack = stack;
    this.i = i;
    this.fp = fp;
    this.base = base;
    this.budget = budget;
    this.room = room;
    this.roomToCount = room + HeapStack.RETURNS;
  }

  /** Runs a call from translated code, whose frame has been written at {@code depth}. */
  static boolean nested(HeapStack stack, Instruction start, @Nullable Routine code, long depth) {
    int fp = Depth.fp(depth);
    int budget = Depth.budget(depth) - FRAME_BYTES;
    if (code != null) {
      stack.reserve(fp + code.frameSize);
    }
    if (budget < 0) {
      stack.suspendAt(start, fp);
      return false;
    }
    int room = budget / Depth.MIN_FRAME_BYTES;
    return OutOfLine.apply(
        (machine, unused) -> machine.run(),
        new RegisterInterpreter(stack, start, fp, fp, budget, room, false),
        stack);
  }

  /**
   * Runs from {@code start} until the frame at the bottom returns, leaving the result in its
   * register 1. Returns false if it suspends instead.
   *
   * @param budget the bytes of Java stack that translated code may use
   */
  static boolean run(HeapStack stack, Instruction start, int fp, int budget, int room) {
    return new RegisterInterpreter(stack, start, fp, 0, budget, room, true).run();
  }

  private boolean run() {
    int first = room;
    while (!proceed()) {
      if (!recover()) {
        stack.added += first - room;
        return false;
      }
    }
    return true;
  }

  /** Goes to the innermost handler of the error that caused a suspension, if both exist. */
  private boolean recover() {
    if (!(stack.failure instanceof GuestError error)) {
      return false;
    }
    Instruction at = i;
    int frame = fp;
    int popped = 0;
    while (at.handler == null) {
      if (frame == base) {
        return false;
      }
      at = (Instruction) Objects.requireNonNull(stack.refs[frame]);
      frame -= at.a;
      popped++;
    }
    stack.proceed();
    i = at.handler;
    fp = frame;
    room += popped;
    stack.refs[fp + i.a] = error;
    return true;
  }

  /** Runs until the frame at {@code base} returns, or else until the stack is suspended. */
  private boolean proceed() {
    try {
      while (!stack.suspended) {
        Dispatch.run(this, stack, stack.refs, stack.ints);
        if (i.op == Op.RETURN && fp == base) {
          Dispatch.move(stack.refs, stack.ints, fp + SELF, fp + i.b);
          return true;
        }
        if (i.op == Op.PRIMITIVE) {
          write(SlowPaths.primitive(stack, i, fp));
        } else {
          rule(i.op).accept(this);
        }
      }
    } catch (RuntimeException e) {
      stack.fail(e, i, fp);
    }
    return false;
  }

  /**
   * Returns what runs in full an instruction that the inner loop stopped at. Each rule is a
   * function of its own, so that HotSpot compiles it alone, and when one meets a new case the
   * others stand.
   */
  private static Consumer<RegisterInterpreter> rule(int op) {
    return switch (op) {
      case Op.CLOSURE ->
          m ->
              m.write(
                  Captures.of(
                      Routine.calledBy(m.i), m.stack.refs, m.stack.ints, m.fp, m.i.operands));
      case Op.GLOBAL -> m -> m.write(((GlobalCell) m.i.constant).get(m.stack));
      case Op.HEAD, Op.TAIL -> m -> m.write(m.i.primitive().apply(m.stack.run, m.operand()));
      case Op.IF_RELATED, Op.IF_RELATED_K -> m -> m.branch(SlowPaths.related(m.stack, m.i, m.fp));
      case Op.IF_TRUE -> m -> m.branch(Term.Test.TRUE.holds(m.operand()));
      case Op.CATCH -> m -> m.i = m.i.next;
      case Op.RAISE -> m -> m.stack.fail(DataPrimitives.error(m.operand()), m.i, m.fp);
      case Op.RETURN, Op.STEP, Op.LOOP -> RegisterInterpreter::count;
      case Op.CALL, Op.CALL_KNOWN, Op.TAIL_CALL, Op.TAIL_KNOWN -> RegisterInterpreter::call;
      case Op.APPLY -> m -> m.follow(Application.resolve(m.stack, m.fp, m.i.c, m.i.span));
      case Op.APPLY_REST -> m -> m.follow(Application.resolveRest(m.stack, m.fp));
      case Op.APPLY_EXACT -> m -> m.follow(Outcome.ENTER);
      case Op.ENTER -> RegisterInterpreter::enter;
      default -> RegisterInterpreter::arithmetic;
    };
  }

  private Object operand() {
    return stack.value(fp + i.b);
  }

  private void arithmetic() {
    SlowPaths.arithmetic(stack, i, fp);
    i = i.next;
  }

  /** Runs an instruction that stopped because it is time to count steps. */
  private void count() {
    if (i.op == Op.RETURN) {
      roomToCount = room + HeapStack.RETURNS;
      stack.steps(HeapStack.RETURNS / 2);
    } else if (i.op == Op.STEP) {
      stack.steps((int) i.k);
      i = i.next;
    } else if (stack.stops(0)) {
      stack.suspendAt(i, fp);
    } else {
      i = i.callee().countCall();
    }
  }

  private void write(Object value) {
    stack.refs[fp + i.a] = value;
    i = i.next;
  }

  private void branch(boolean holds) {
    i = holds ? i.next : i.target;
  }

  private void call() {
    Instruction call = i;
    if ((room <= 0 && !call.isTailCall()) || stack.stops(0)) {
      stack.suspendAt(call, fp);
      return;
    }
    roomToCount = Math.min(roomToCount, room + HeapStack.RETURNS);
    if (call.op == Op.CALL
        && stack.refs[fp + call.a + SELF] instanceof Primitive primitive
        && primitive.arity() == call.c) {
      write(Application.call(stack, primitive, fp + call.a + ARGUMENTS));
      return;
    }
    if (!call.isTailCall()) {
      room--;
      fp += call.a;
      stack.refs[fp] = call;
    }
    if (call.callee != null) {
      start(call.callee);
    } else if (stack.refs[fp + SELF] instanceof Closure closure && closure.code.arity == call.c) {
      start(closure.code);
    } else {
      i = call.target;
    }
  }

  private void follow(Outcome outcome) {
    switch (outcome) {
      case DONE -> i = Application.RETURN_RESULT;
      case ENTER -> start(((Closure) stack.value(fp + SELF)).code);
      case ENTER_ABOVE -> i = Application.AWAIT;
    }
  }

  private void start(Code callee) {
    i = callee.countCall();
    stack.reserve(fp + callee.frameSize);
  }

  private void enter() {
    do {
      enter(Routine.calledBy(i));
    } while (i.op == Op.ENTER && !stack.suspended);
  }

  private void enter(Routine code) {
    EntryPoints translation = code.translation(stack, fp);
    if (translation == null) {
      stack.reserve(fp + code.frameSize);
      i = code.body[0];
    } else if (translation.enter(stack, depth())) {
      i = Application.RETURN_RESULT;
    } else if (endedTailCalls()) {
      i = stack.resume;
      call();
    }
  }

  /**
   * Ends a suspension that left no frame waiting, as that of a chain of tail calls does. More are
   * likely to follow, so the budget is cut to what suits them.
   */
  private boolean endedTailCalls() {
    if (stack.resumeFp != fp
        || stack.failure != null
        || stack.pausing
        || !stack.resume.isTailCall()) {
      return false;
    }
    stack.proceed();
    budget = Math.min(budget, TAIL_CALL_BUDGET);
    return true;
  }

  /** Gives translated code no more budget, and no more spare frames, than there is room for. */
  private long depth() {
    int bytes = (int) Math.min(budget, (room - 1L) * Depth.MIN_FRAME_BYTES);
    if (outermost) {
      // A frame takes two slots at the least.
      long spare = room - 1L - Math.max(0, bytes) / Depth.MIN_FRAME_BYTES;
      stack.ceiling = (int) Math.min(Integer.MAX_VALUE, fp + ARGUMENTS * spare);
    }
    return Depth.of(bytes, fp);
  }
}
