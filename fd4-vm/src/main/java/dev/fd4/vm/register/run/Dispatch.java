package dev.fd4.vm.register.run;

import static dev.fd4.core.runtime.Pin.pin;
import static dev.fd4.vm.register.code.Code.SELF;

import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Pair;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.code.PairPath;
import org.jspecify.annotations.Nullable;

/**
 * The register machine's inner loop: the common case of each instruction. It stops, having changed
 * no register, at an instruction that needs more, and leaves that to the {@link
 * RegisterInterpreter}. Since it calls nothing that is not inlined, HotSpot keeps the machine's
 * registers in the processor's.
 */
final class Dispatch {

  private Dispatch() {}

  /**
   * Must stay under 8,000 bytes of bytecode, or HotSpot never compiles it. The stack's arrays come
   * as arguments, since read from fields each case would get a copy of its own.
   */
  @SuppressWarnings({"NullAway", "ReferenceEquality"}) // The compiler fills each slot it reads.
  static void run(
      RegisterInterpreter machine, HeapStack stack, @Nullable Object[] refs, long[] ints) {
    // This also tells HotSpot, once for all cases, that none of them is null.
    if (refs.length != ints.length || stack.suspended) {
      throw new IllegalStateException("the stack is not ready to run");
    }
    Instruction i = machine.i;
    int fp = machine.fp;
    run:
    while (true) {
      switch (i.op) {
        case Op.MOVE -> {
          pin();
          move(refs, ints, fp + i.a, fp + i.b);
          i = i.next;
        }
        case Op.INTEGER -> {
          pin();
          refs[fp + i.a] = null;
          ints[fp + i.a] = i.k;
          i = i.next;
        }
        case Op.CONSTANT -> {
          pin();
          refs[fp + i.a] = i.constant;
          i = i.next;
        }
        case Op.CAPTURED -> {
          pin();
          Closure closure = (Closure) refs[fp + SELF];
          Object ref = Captures.reference(closure, i.c);
          refs[fp + i.a] = ref;
          if (ref == null) {
            ints[fp + i.a] = Captures.integer(closure, i.c);
          }
          i = i.next;
        }
        case Op.CLOSURE -> {
          pin();
          int[] operands = i.operands;
          Routine function = (Routine) i.callee;
          if (function.captures > 2) {
            break run;
          }
          if (operands.length == 0) {
            refs[fp + i.a] = new Closure(function, null, null);
          } else {
            int first = fp + operands[0];
            int last = fp + operands[operands.length - 1];
            refs[fp + i.a] =
                Captures.two(function, refs[first], ints[first], refs[last], ints[last]);
          }
          i = i.next;
        }
        case Op.GLOBAL -> {
          pin();
          Object function = ((GlobalCell) i.constant).function;
          if (function == null) {
            break run;
          }
          refs[fp + i.a] = function;
          i = i.next;
        }
        case Op.ADD -> {
          pin();
          long x = ints[fp + i.b];
          long y = ints[fp + i.c];
          if (refs[fp + i.b] != null
              || refs[fp + i.c] != null
              || ((x ^ (x + y)) & (y ^ (x + y))) < 0) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x + y;
          i = i.next;
        }
        case Op.ADD_K -> {
          pin();
          long x = ints[fp + i.b];
          if (refs[fp + i.b] != null || x + i.k < x) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x + i.k;
          i = i.next;
        }
        case Op.SUBTRACT -> {
          pin();
          long x = ints[fp + i.b];
          long y = ints[fp + i.c];
          if (refs[fp + i.b] != null || refs[fp + i.c] != null || ((x ^ y) & (x ^ (x - y))) < 0) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x - y;
          i = i.next;
        }
        case Op.SUBTRACT_K -> {
          pin();
          long x = ints[fp + i.b];
          if (refs[fp + i.b] != null || x - i.k > x) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x - i.k;
          i = i.next;
        }
        case Op.MONUS -> {
          pin();
          long x = ints[fp + i.b];
          long y = ints[fp + i.c];
          if (refs[fp + i.b] != null || refs[fp + i.c] != null) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x > y ? x - y : 0;
          i = i.next;
        }
        case Op.MONUS_K -> {
          pin();
          long x = ints[fp + i.b];
          if (refs[fp + i.b] != null) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x >= i.k ? x - i.k : 0;
          i = i.next;
        }
        case Op.MULTIPLY -> {
          pin();
          long x = ints[fp + i.b];
          long y = ints[fp + i.c];
          if (refs[fp + i.b] != null
              || refs[fp + i.c] != null
              || Math.multiplyHigh(x, y) != (x * y) >> 63) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x * y;
          i = i.next;
        }

        case Op.CONS -> {
          pin();
          Object head = Slots.box(refs[fp + i.b], ints[fp + i.b]);
          refs[fp + i.a] = new Pair(head, Slots.box(refs[fp + i.c], ints[fp + i.c]));
          i = i.next;
        }
        case Op.HEAD, Op.TAIL -> {
          pin();
          if (!(refs[fp + i.b] instanceof Pair pair)) {
            break run;
          }
          refs[fp + i.a] = i.op == Op.HEAD ? pair.head : pair.tail;
          i = i.next;
        }
        case Op.PART -> {
          pin();
          refs[fp + i.a] = PairPath.follow(refs[fp + i.b], i.k);
          i = i.next;
        }
        case Op.IF_UNCHANGED -> {
          pin();
          GlobalCell cell = (GlobalCell) i.constant;
          i =
              branch(
                  i,
                  cell.origin == i.origin
                      && (i.b == Instruction.NONE || refs[fp + i.b] == cell.function));
        }
        case Op.IF_RELATED -> {
          pin();
          Object x = refs[fp + i.b];
          Object y = refs[fp + i.c];
          if (x == null && y == null) {
            i = branch(i, related(ints[fp + i.b], ints[fp + i.c], i.relation));
          } else if ((x instanceof Symbol || y instanceof Symbol)
              && i.primitive == DataPrimitives.EQUAL) {
            i = branch(i, x == y);
          } else {
            break run;
          }
        }
        case Op.IF_RELATED_K -> {
          pin();
          if (refs[fp + i.b] != null) {
            break run;
          }
          i = branch(i, related(ints[fp + i.b], i.k, i.relation));
        }
        case Op.IF_TRUE -> {
          pin();
          if (!(refs[fp + i.b] instanceof Boolean holds)) {
            break run;
          }
          i = branch(i, holds);
        }
        case Op.IF_SAME -> {
          pin();
          Object x = refs[fp + i.b];
          i = branch(i, i.constant instanceof Boolean truth ? truth.equals(x) : x == i.constant);
        }
        case Op.IF_PAIR -> {
          pin();
          i = branch(i, refs[fp + i.b] instanceof Pair);
        }
        case Op.IF_TAKES -> {
          pin();
          boolean takes = Closure.takes(refs[fp + i.b], i.k);
          if (!takes && !i.generic) {
            i.generic = true;
          }
          i = branch(i, takes);
        }
        case Op.JUMP -> {
          pin();
          i = i.target;
        }
        case Op.RETURN -> {
          pin();
          if (fp == machine.base || machine.room >= machine.roomToCount) {
            break run;
          }
          Instruction call = (Instruction) refs[fp];
          move(refs, ints, fp, fp + i.b);
          fp -= call.a;
          machine.room++;
          i = call.next;
        }
        case Op.STEP -> {
          pin();
          if (stack.fuel < i.k) {
            break run;
          }
          stack.fuel -= (int) i.k;
          i = i.next;
        }
        case Op.LOOP -> {
          pin();
          if (stack.fuel <= 0) {
            break run;
          }
          stack.fuel--;
          i = i.callee.countCall();
        }
        case Op.CALL, Op.CALL_KNOWN, Op.TAIL_CALL, Op.TAIL_KNOWN -> {
          pin();
          Code callee = i.callee;
          int frame = fp + i.a;
          if (callee == null) {
            if (!(refs[frame + SELF] instanceof Closure closure) || closure.code.arity != i.c) {
              break run;
            }
            callee = closure.code;
          }
          Instruction start = callee.countCall();
          if (stack.fuel <= 0 || frame + callee.frameSize > ints.length) {
            break run;
          }
          if (frame != fp) {
            if (machine.room <= 0) {
              break run;
            }
            machine.room--;
            refs[frame] = i;
            fp = frame;
          }
          stack.fuel--;
          i = start;
        }
        default -> {
          break run;
        }
      }
    }
    machine.i = i;
    machine.fp = fp;
  }

  /** Stays a jump, which the processor predicts, where a conditional move would stall it. */
  private static Instruction branch(Instruction i, boolean holds) {
    if (holds) {
      return i.next;
    }
    pin();
    return i.target;
  }

  private static boolean related(long x, long y, int relation) {
    int order = x < y ? Instruction.LESS : x == y ? Instruction.EQUAL : Instruction.GREATER;
    return (relation & order) != 0;
  }

  static void move(@Nullable Object[] refs, long[] ints, int to, int from) {
    Object ref = refs[from];
    if (ref == null) {
      refs[to] = null;
      ints[to] = ints[from];
    } else {
      refs[to] = ref;
    }
  }
}
