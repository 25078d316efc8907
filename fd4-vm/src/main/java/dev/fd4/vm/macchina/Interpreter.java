package dev.fd4.vm.macchina;

import static dev.fd4.vm.macchina.Code.ARGUMENTS;
import static dev.fd4.vm.macchina.Code.SELF;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Pair;
import dev.fd4.vm.macchina.Application.Outcome;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Macchina's dispatch loop. Its registers are:
 *
 * <ul>
 *   <li>{@code i}, the instruction to run;
 *   <li>{@code fp}, where the current frame starts on the {@link HeapStack};
 *   <li>{@code room}, how many more frames may wait.
 * </ul>
 *
 * <p>It calls translated code, and is called by it, as just another function.
 */
final class Interpreter {
  /** What a nested interpreter and the calls that lead to it take of the Java stack. */
  private static final int FRAME_BYTES = 2048;

  /** A dozen calls or so: a processor predicts only so many returns in a row. */
  private static final int TAIL_CALL_BUDGET = 12 << 10;

  private final HeapStack stack;
  private final int base;
  private int budget;
  private int room;
  private Instruction i;
  private int fp;

  private Interpreter(HeapStack stack, Instruction i, int fp, int base, int budget, int room) {
    this.stack = stack;
    this.i = i;
    this.fp = fp;
    this.base = base;
    this.budget = budget;
    this.room = room;
  }

  /** Runs a call from translated code, whose frame has been written at {@code depth}. */
  static boolean nested(HeapStack stack, Instruction start, @Nullable Code code, long depth) {
    int fp = Depth.fp(depth);
    int budget = Depth.budget(depth) - FRAME_BYTES;
    if (code != null) {
      stack.reserve(fp + code.frameSize);
    }
    if (budget < 0) {
      stack.suspendAt(start, fp);
      return false;
    }
    return run(stack, start, fp, fp, budget, budget / Depth.MIN_FRAME_BYTES);
  }

  /**
   * Runs from {@code start} until the frame at {@code base} returns, leaving the result in its
   * register 1. Returns false if it suspends instead.
   *
   * @param budget the bytes of Java stack that translated code may use
   */
  static boolean run(HeapStack stack, Instruction start, int fp, int base, int budget, int room) {
    Interpreter machine = new Interpreter(stack, start, fp, base, budget, room);
    while (!machine.dispatch()) {
      if (!machine.recover()) {
        stack.added += room - machine.room;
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

  /** Must stay under 8,000 bytes of bytecode, or HotSpot never compiles it. */
  @SuppressWarnings({"NullAway", "ReferenceEquality"}) // The compiler fills each slot it reads.
  private boolean dispatch() {
    final HeapStack stack = this.stack;
    Instruction i = this.i;
    int fp = this.fp;
    int room = this.room;
    @Nullable Object[] refs = stack.refs;
    long[] ints = stack.ints;
    try {
      while (true) {
        Code callee;
        switch (i.op) {
          case Op.MOVE -> {
            move(refs, ints, fp + i.a, fp + i.b);
            i = i.next;
            continue;
          }
          case Op.INTEGER -> {
            refs[fp + i.a] = null;
            ints[fp + i.a] = i.k;
            i = i.next;
            continue;
          }
          case Op.CONSTANT -> {
            refs[fp + i.a] = i.constant;
            i = i.next;
            continue;
          }
          case Op.CAPTURED -> {
            ((Closure) refs[fp + SELF]).load(i.c, refs, ints, fp + i.a);
            i = i.next;
            continue;
          }
          case Op.CLOSURE -> {
            refs[fp + i.a] = SlowPaths.closure(stack, i, fp);
            i = i.next;
            continue;
          }
          case Op.GLOBAL -> {
            refs[fp + i.a] = ((GlobalCell) i.constant).get();
            i = i.next;
            continue;
          }
          case Op.ADD -> {
            long x = ints[fp + i.b];
            long y = ints[fp + i.c];
            long sum = x + y;
            if (refs[fp + i.b] == null && refs[fp + i.c] == null && ((x ^ sum) & (y ^ sum)) >= 0) {
              refs[fp + i.a] = null;
              ints[fp + i.a] = sum;
            } else {
              SlowPaths.arithmetic(stack, i, fp);
            }
            i = i.next;
            continue;
          }
          case Op.ADD_K -> {
            long x = ints[fp + i.b];
            if (refs[fp + i.b] == null && x + i.k >= x) {
              refs[fp + i.a] = null;
              ints[fp + i.a] = x + i.k;
            } else {
              SlowPaths.arithmetic(stack, i, fp);
            }
            i = i.next;
            continue;
          }
          case Op.SUBTRACT -> {
            long x = ints[fp + i.b];
            long y = ints[fp + i.c];
            long rest = x - y;
            if (refs[fp + i.b] == null && refs[fp + i.c] == null && ((x ^ y) & (x ^ rest)) >= 0) {
              refs[fp + i.a] = null;
              ints[fp + i.a] = rest;
            } else {
              SlowPaths.arithmetic(stack, i, fp);
            }
            i = i.next;
            continue;
          }
          case Op.SUBTRACT_K -> {
            long x = ints[fp + i.b];
            if (refs[fp + i.b] == null && x - i.k <= x) {
              refs[fp + i.a] = null;
              ints[fp + i.a] = x - i.k;
            } else {
              SlowPaths.arithmetic(stack, i, fp);
            }
            i = i.next;
            continue;
          }
          case Op.MONUS -> {
            long x = ints[fp + i.b];
            long y = ints[fp + i.c];
            if (refs[fp + i.b] == null && refs[fp + i.c] == null) {
              refs[fp + i.a] = null;
              ints[fp + i.a] = x > y ? x - y : 0;
            } else {
              SlowPaths.arithmetic(stack, i, fp);
            }
            i = i.next;
            continue;
          }
          case Op.MONUS_K -> {
            long x = ints[fp + i.b];
            if (refs[fp + i.b] == null) {
              refs[fp + i.a] = null;
              ints[fp + i.a] = x > i.k ? x - i.k : 0;
            } else {
              SlowPaths.arithmetic(stack, i, fp);
            }
            i = i.next;
            continue;
          }
          case Op.MULTIPLY -> {
            long x = ints[fp + i.b];
            long y = ints[fp + i.c];
            if (refs[fp + i.b] == null && refs[fp + i.c] == null && isSmall(x) && isSmall(y)) {
              refs[fp + i.a] = null;
              ints[fp + i.a] = x * y;
            } else {
              SlowPaths.arithmetic(stack, i, fp);
            }
            i = i.next;
            continue;
          }
          case Op.CONS -> {
            refs[fp + i.a] = SlowPaths.cons(stack, i, fp);
            i = i.next;
            continue;
          }
          case Op.HEAD -> {
            refs[fp + i.a] =
                refs[fp + i.b] instanceof Pair pair ? pair.head : SlowPaths.notPair(stack, i, fp);
            i = i.next;
            continue;
          }
          case Op.TAIL -> {
            refs[fp + i.a] =
                refs[fp + i.b] instanceof Pair pair ? pair.tail : SlowPaths.notPair(stack, i, fp);
            i = i.next;
            continue;
          }
          case Op.PRIMITIVE -> {
            refs[fp + i.a] = SlowPaths.primitive(stack, i, fp);
            i = i.next;
            continue;
          }
          case Op.IF_RELATED -> {
            boolean holds =
                (refs[fp + i.b] == null && refs[fp + i.c] == null)
                    ? related(ints[fp + i.b], ints[fp + i.c], i.relation)
                    : SlowPaths.related(stack, i, fp);
            i = holds ? i.next : i.target;
            continue;
          }
          case Op.IF_RELATED_K -> {
            boolean holds =
                refs[fp + i.b] == null
                    ? related(ints[fp + i.b], i.k, i.relation)
                    : SlowPaths.related(stack, i, fp);
            i = holds ? i.next : i.target;
            continue;
          }
          case Op.IF_TRUE -> {
            i = Term.Test.TRUE.holds(stack.value(fp + i.b)) ? i.next : i.target;
            continue;
          }
          case Op.IF_SAME -> {
            i = refs[fp + i.b] == i.constant ? i.next : i.target;
            continue;
          }
          case Op.IF_PAIR -> {
            i = refs[fp + i.b] instanceof Pair ? i.next : i.target;
            continue;
          }
          case Op.JUMP -> {
            i = i.target;
            continue;
          }
          case Op.CATCH -> {
            i = i.next;
            continue;
          }
          case Op.RAISE -> {
            stack.fail(DataPrimitives.error(stack.value(fp + i.b)), i, fp);
            return leave(i, fp, room);
          }
          case Op.RETURN -> {
            if (fp == base) {
              refs[fp + SELF] = refs[fp + i.b];
              ints[fp + SELF] = ints[fp + i.b];
              return true;
            }
            Instruction call = (Instruction) refs[fp];
            move(refs, ints, fp, fp + i.b);
            fp -= call.a;
            room++;
            i = call.next;
            continue;
          }
          case Op.LOOP -> {
            stack.step();
            i = i.callee.start;
            continue;
          }
          case Op.CALL_KNOWN -> {
            if (room <= 0) {
              stack.suspendAt(i, fp);
              return leave(i, fp, room);
            }
            stack.step();
            room--;
            fp += i.a;
            refs[fp] = i;
            callee = i.callee;
          }
          case Op.TAIL_KNOWN -> {
            stack.step();
            slide(refs, ints, fp, i);
            callee = i.callee;
          }
          case Op.CALL -> {
            if (room <= 0) {
              stack.suspendAt(i, fp);
              return leave(i, fp, room);
            }
            stack.step();
            room--;
            fp += i.a;
            refs[fp] = i;
            if (refs[fp + SELF] instanceof Closure closure && closure.code.arity == i.c) {
              callee = closure.code;
            } else {
              i = i.target;
              continue;
            }
          }
          case Op.TAIL_CALL -> {
            stack.step();
            slide(refs, ints, fp, i);
            if (refs[fp + SELF] instanceof Closure closure && closure.code.arity == i.c) {
              callee = closure.code;
            } else {
              i = i.target;
              continue;
            }
          }
          case Op.APPLY_EXACT -> callee = ((Closure) refs[fp + SELF]).code;
          case Op.APPLY, Op.APPLY_REST -> {
            Outcome outcome =
                i.op == Op.APPLY
                    ? Application.resolve(stack, fp, i.c, i.span)
                    : Application.resolveRest(stack, fp);
            refs = stack.refs;
            ints = stack.ints;
            if (outcome == Outcome.DONE) {
              i = Application.RETURN_RESULT;
              continue;
            }
            if (outcome == Outcome.ENTER_ABOVE) {
              i = Application.AWAIT;
              continue;
            }
            callee = ((Closure) refs[fp + SELF]).code;
          }
          case Op.ENTER -> {
            Code code = i.callee;
            Entry translation = code.translation(stack, fp);
            if (translation == null) {
              stack.reserve(fp + code.frameSize);
              i = code.body[0];
            } else if (translation.enter(stack, depth(fp, room))) {
              i = Application.RETURN_RESULT;
            } else if (endedTailCalls(fp)) {
              i = stack.resume;
            } else {
              return leave(i, fp, room);
            }
            refs = stack.refs;
            ints = stack.ints;
            continue;
          }
          default -> throw new AssertionError(i.op);
        }
        i = callee.start;
        if (fp + callee.frameSize > ints.length) {
          stack.reserve(fp + callee.frameSize);
          refs = stack.refs;
          ints = stack.ints;
        }
      }
    } catch (RuntimeException e) {
      stack.fail(e, i, fp);
      return leave(i, fp, room);
    }
  }

  /**
   * Ends a suspension that left no frame waiting, as that of a chain of tail calls does. More are
   * likely to follow, so the budget is cut to what suits them.
   */
  private boolean endedTailCalls(int fp) {
    if (stack.resumeFp != fp || stack.failure != null || !stack.resume.isTailCall()) {
      return false;
    }
    stack.proceed();
    budget = Math.min(budget, TAIL_CALL_BUDGET);
    return true;
  }

  private boolean leave(Instruction i, int fp, int room) {
    this.i = i;
    this.fp = fp;
    this.room = room;
    return false;
  }

  /** Gives translated code no more budget than there is room for frames. */
  private long depth(int fp, int room) {
    return Depth.of((int) Math.min(budget, (room - 1L) * Depth.MIN_FRAME_BYTES), fp);
  }

  private static boolean isSmall(long x) {
    return x == (int) x;
  }

  private static boolean related(long x, long y, int relation) {
    int order = x < y ? Instruction.LESS : x == y ? Instruction.EQUAL : Instruction.GREATER;
    return (relation & order) != 0;
  }

  /** Moves a tail call's function and arguments down into the current frame. */
  private static void slide(@Nullable Object[] refs, long[] ints, int fp, Instruction call) {
    int from = fp + call.a;
    int count = call.c;
    refs[fp + SELF] = refs[from + SELF];
    // Starting a loop costs more than the first few moves.
    if (count > 0) {
      move(refs, ints, fp + ARGUMENTS, from + ARGUMENTS);
    }
    if (count > 1) {
      move(refs, ints, fp + ARGUMENTS + 1, from + ARGUMENTS + 1);
    }
    if (count > 2) {
      move(refs, ints, fp + ARGUMENTS + 2, from + ARGUMENTS + 2);
    }
    for (int r = ARGUMENTS + 3; r < ARGUMENTS + count; r++) {
      move(refs, ints, fp + r, from + r);
    }
  }

  private static void move(@Nullable Object[] refs, long[] ints, int to, int from) {
    Object ref = refs[from];
    if (ref == null) {
      refs[to] = null;
      ints[to] = ints[from];
    } else {
      refs[to] = ref;
    }
  }
}
