package dev.fd4.vm.macchina;

import static dev.fd4.vm.macchina.Code.ARGUMENTS;
import static dev.fd4.vm.macchina.Code.SELF;

import dev.fd4.core.values.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The Macchina's inner loop: the common case of each instruction. It stops, having changed nothing,
 * at an instruction that needs more, and leaves that to the {@link Interpreter}. Since it calls
 * nothing that is not inlined, HotSpot keeps the machine's registers in the processor's.
 */
final class Dispatch {
  private Dispatch() {}

  /** Must stay under 8,000 bytes of bytecode, or HotSpot never compiles it. */
  @SuppressWarnings({"NullAway", "ReferenceEquality"}) // The compiler fills each slot it reads.
  static void run(Interpreter machine, HeapStack stack) {
    final @Nullable Object[] refs = stack.refs;
    final long[] ints = stack.ints;
    Instruction i = machine.i;
    int fp = machine.fp;
    run:
    while (true) {
      switch (i.op) {
        case Op.MOVE -> {
          move(refs, ints, fp + i.a, fp + i.b);
          i = i.next;
        }
        case Op.INTEGER -> {
          refs[fp + i.a] = null;
          ints[fp + i.a] = i.k;
          i = i.next;
        }
        case Op.CONSTANT -> {
          refs[fp + i.a] = i.constant;
          i = i.next;
        }
        case Op.CAPTURED -> {
          ((Closure) refs[fp + SELF]).load(i.c, refs, ints, fp + i.a);
          i = i.next;
        }
        case Op.CLOSURE -> {
          int[] operands = i.operands;
          if (i.callee.captures > Closure.NARROW) {
            break run;
          }
          Closure closure = new Closure(i.callee);
          if (operands.length > 0) {
            closure.ref0 = refs[fp + operands[0]];
            closure.int0 = ints[fp + operands[0]];
          }
          if (operands.length > 1) {
            closure.ref1 = refs[fp + operands[1]];
            closure.int1 = ints[fp + operands[1]];
          }
          refs[fp + i.a] = closure;
          i = i.next;
        }
        case Op.GLOBAL -> {
          Object function = ((GlobalCell) i.constant).function;
          if (function == null) {
            break run;
          }
          refs[fp + i.a] = function;
          i = i.next;
        }
        case Op.ADD -> {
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
          long x = ints[fp + i.b];
          if (refs[fp + i.b] != null || x + i.k < x) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x + i.k;
          i = i.next;
        }
        case Op.SUBTRACT -> {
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
          long x = ints[fp + i.b];
          if (refs[fp + i.b] != null || x - i.k > x) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x - i.k;
          i = i.next;
        }
        case Op.MONUS -> {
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
          long x = ints[fp + i.b];
          if (refs[fp + i.b] != null) {
            break run;
          }
          refs[fp + i.a] = null;
          ints[fp + i.a] = x > i.k ? x - i.k : 0;
          i = i.next;
        }
        case Op.MULTIPLY -> {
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
          Object head = Slots.box(refs[fp + i.b], ints[fp + i.b]);
          refs[fp + i.a] = new Pair(head, Slots.box(refs[fp + i.c], ints[fp + i.c]));
          i = i.next;
        }
        case Op.HEAD, Op.TAIL -> {
          if (!(refs[fp + i.b] instanceof Pair pair)) {
            break run;
          }
          refs[fp + i.a] = i.op == Op.HEAD ? pair.head : pair.tail;
          i = i.next;
        }
        case Op.IF_RELATED -> {
          if (refs[fp + i.b] != null || refs[fp + i.c] != null) {
            break run;
          }
          i = related(ints[fp + i.b], ints[fp + i.c], i.relation) ? i.next : i.target;
        }
        case Op.IF_RELATED_K -> {
          if (refs[fp + i.b] != null) {
            break run;
          }
          i = related(ints[fp + i.b], i.k, i.relation) ? i.next : i.target;
        }
        case Op.IF_TRUE -> {
          if (!(refs[fp + i.b] instanceof Boolean holds)) {
            break run;
          }
          i = holds ? i.next : i.target;
        }
        case Op.IF_SAME -> i = refs[fp + i.b] == i.constant ? i.next : i.target;
        case Op.IF_PAIR -> i = refs[fp + i.b] instanceof Pair ? i.next : i.target;
        case Op.RETURN -> {
          if (fp == machine.base) {
            break run;
          }
          Instruction call = (Instruction) refs[fp];
          move(refs, ints, fp, fp + i.b);
          fp -= call.a;
          machine.room++;
          i = call.next;
        }
        case Op.LOOP -> {
          if (stack.fuel <= 0) {
            break run;
          }
          stack.fuel--;
          i = i.callee.start;
        }
        case Op.CALL, Op.CALL_KNOWN, Op.TAIL_CALL, Op.TAIL_KNOWN -> {
          Code callee = i.callee;
          int frame = fp + i.a;
          if (callee == null) {
            if (!(refs[frame + SELF] instanceof Closure closure) || closure.code.arity != i.c) {
              break run;
            }
            callee = closure.code;
          }
          if (stack.fuel <= 0 || frame + callee.frameSize > ints.length) {
            break run;
          }
          if (i.op >= Op.TAIL_CALL) {
            // A loop here would cost more to start than these moves take.
            if (i.c > 4) {
              break run;
            }
            refs[fp + SELF] = refs[frame + SELF];
            if (i.c > 0) {
              move(refs, ints, fp + ARGUMENTS, frame + ARGUMENTS);
            }
            if (i.c > 1) {
              move(refs, ints, fp + ARGUMENTS + 1, frame + ARGUMENTS + 1);
            }
            if (i.c > 2) {
              move(refs, ints, fp + ARGUMENTS + 2, frame + ARGUMENTS + 2);
            }
            if (i.c > 3) {
              move(refs, ints, fp + ARGUMENTS + 3, frame + ARGUMENTS + 3);
            }
          } else if (machine.room > 0) {
            machine.room--;
            refs[frame] = i;
            fp = frame;
          } else {
            break run;
          }
          stack.fuel--;
          i = callee.start;
        }
        case Op.ENTER -> {
          if (!i.callee.countInterpretedCall()) {
            break run;
          }
          i = i.callee.body[0];
        }
        default -> {
          break run;
        }
      }
    }
    machine.i = i;
    machine.fp = fp;
  }

  private static boolean related(long x, long y, int relation) {
    // LESS, EQUAL and GREATER are bits 0, 1 and 2.
    return ((relation >> (x < y ? 0 : x == y ? 1 : 2)) & 1) != 0;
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
