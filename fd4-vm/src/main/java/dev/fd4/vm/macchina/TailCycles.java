package dev.fd4.vm.macchina;

import static dev.fd4.vm.macchina.Instruction.NONE;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges global functions that call each other in tail position, so that their cycle translates to
 * one loop. Each call on the way round becomes a test that the global is still the same function,
 * followed by a copy of that function's instructions. A tail call leaves no frame, so stack traces
 * do not change.
 */
final class TailCycles {
  private static final int MAX_FUNCTIONS = 4;
  private static final int MAX_ADDED_INSTRUCTIONS = 200;

  private final Code code;
  private final GlobalCell own;
  private final Assembly out;
  private final List<Code> path = new ArrayList<>();
  private int added;

  private TailCycles(Code code, GlobalCell own) {
    this.code = code;
    this.own = own;
    this.out = new Assembly(code);
    path.add(code);
  }

  /** Replaces the body of the function in {@code own}, if it lies on a short cycle. */
  static void merge(Code code, GlobalCell own) {
    TailCycles cycles = new TailCycles(code, own);
    for (Instruction i : code.plainBody) {
      if (cycles.onCycle(i) != null) {
        cycles.copy(code, 0);
        cycles.out.finish();
        return;
      }
    }
  }

  /** Returns the function that {@code call} goes to, if tail calls lead from there back here. */
  private @Nullable Code onCycle(Instruction call) {
    if (call.op != Op.TAIL_CALL
        || path.size() == MAX_FUNCTIONS
        || !(call.constant instanceof GlobalCell cell
            && cell.function instanceof Closure closure)) {
      return null;
    }
    Code callee = closure.code;
    if (callee.arity != call.c || !closure.equals(callee.closure()) || path.contains(callee)) {
      return null;
    }
    callee.compile();
    if (added + callee.plainBody.length > MAX_ADDED_INSTRUCTIONS) {
      return null;
    }
    path.add(callee);
    boolean leadsBack = false;
    for (Instruction i : callee.plainBody) {
      leadsBack = leadsBack || (i.op == Op.TAIL_CALL && callsOwn(i)) || onCycle(i) != null;
    }
    path.remove(callee);
    return leadsBack ? callee : null;
  }

  private boolean callsOwn(Instruction i) {
    return i.isCall() && own.equals(i.constant) && i.c == code.arity;
  }

  /** Lays down the instructions of {@code function}, for a frame that starts at {@code base}. */
  private void copy(Code function, int base) {
    Instruction[] body = function.plainBody;
    out.reserve(base + function.frameSize);
    List<List<Instruction>> jumpsTo = new ArrayList<>();
    Instruction[] copies = new Instruction[body.length];
    for (Instruction i : body) {
      jumpsTo.add(new ArrayList<>());
      copies[i.index] = i.shifted(base);
    }
    for (Instruction i : body) {
      Instruction copy = copies[i.index];
      out.land(jumpsTo.get(i.index));
      out.handler = i.handler == null ? null : copies[i.handler.index];
      Code callee = onCycle(i);
      if (callee != null) {
        inline(callee, copy);
      }
      copy.recursive = callsOwn(i);
      out.add(copy).code = function;
      if (i.isBranch() || i.op == Op.JUMP) {
        jumpsTo.get(i.target.index).add(copy);
      }
    }
  }

  private void inline(Code callee, Instruction call) {
    Instruction same = out.add(Op.IF_SAME, NONE, call.a + Code.SELF, call.span);
    same.constant = callee.closure();
    added += callee.plainBody.length;
    path.add(callee);
    copy(callee, call.a);
    path.remove(callee);
    out.land(List.of(same));
  }
}
