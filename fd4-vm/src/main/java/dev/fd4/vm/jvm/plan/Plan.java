package dev.fd4.vm.jvm.plan;

import static dev.fd4.vm.register.code.Code.ARGUMENTS;
import static dev.fd4.vm.register.code.Code.SELF;

import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import dev.fd4.vm.register.run.Closure;
import dev.fd4.vm.register.run.EntryPoints;
import dev.fd4.vm.register.run.GlobalCell;
import dev.fd4.vm.register.run.Routine;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one translation of a function takes for granted: which registers hold unboxed integers and
 * which are live, before each instruction. All jumps go forward, so each takes one pass.
 */
public final class Plan {
  /** Past these a body is surely too long, or has more parameters than a method may. */
  private static final int MAX_INSTRUCTIONS = 2000;

  private static final int MAX_REGISTERS = 512;
  private static final int MAX_PARAMETERS = 64;

  public final Routine code;

  /** The function whose translation this is part of. */
  public final Routine host;

  /** The parameters' registers that hold unboxed integers. */
  public final BitSet integerParameters = new BitSet();

  public final boolean returnsInteger;

  private final Hints hints;
  private final @Nullable BitSet[] integers;
  private final BitSet[] live;
  private final BitSet guessing = new BitSet();
  private final BitSet selfCalls = new BitSet();
  private final BitSet counted = new BitSet();

  Plan(
      Routine code, Routine host, Hints hints, boolean[] integerArguments, boolean returnsInteger) {
    this.code = code;
    this.host = host;
    this.returnsInteger = returnsInteger;
    this.hints = hints;
    boolean genericParameters = code.genericParameters || !code.mayGuess();
    for (Instruction i : code.body) {
      boolean guess = code.mayGuess() && !i.generic && !isOutdated(i);
      guessing.set(i.index, guess);
      boolean self = code.equals(i.callee) ? i.isCall() : guess && callsOwnGlobal(i);
      selfCalls.set(i.index, self && (i.isTailCall() || code.equals(host)));
      genericParameters |= !guess && (i.op == Op.LOOP || (i.isCall() && code.equals(i.callee)));
    }
    for (int p = 0; p < code.arity && !genericParameters; p++) {
      integerParameters.set(ARGUMENTS + p, integerArguments[p] && hints.takesInteger(code, p));
    }

    live = new BitSet[code.body.length];
    integers = new BitSet[code.body.length];
    findLive();
    findIntegers();
  }

  static boolean mayReturnInteger(Routine code, Hints hints) {
    for (Instruction i : code.body) {
      if (i.generic && (i.op == Op.RETURN || i.isTailCall())) {
        return false;
      }
    }
    return code.mayGuess() && hints.returnsInteger(code);
  }

  @SuppressWarnings("ReferenceEquality") // Functions are compared by identity.
  private static boolean isOutdated(Instruction i) {
    return i.op == Op.IF_UNCHANGED && ((GlobalCell) i.constant).origin != i.origin;
  }

  private boolean callsOwnGlobal(Instruction i) {
    return i.recursive
        && ((GlobalCell) i.constant).likely instanceof Closure global
        && global.code.equals(code);
  }

  public boolean isReachable(Instruction i) {
    return integers[i.index] != null;
  }

  /** Returns the registers that hold unboxed integers before {@code i}. */
  public BitSet integers(Instruction i) {
    return Objects.requireNonNull(integers[i.index]);
  }

  /** Returns the registers that are needed to go on at {@code i}. */
  public BitSet live(Instruction i) {
    return live[i.index];
  }

  /** Returns the registers that a frame needs while it waits for {@code call}. */
  public BitSet liveDuring(Instruction call) {
    BitSet needed = new BitSet();
    if (!call.isTailCall()) {
      needed.or(live[call.index + 1]);
      needed.clear(call.a);
      needed.or(liveInHandler(call));
    }
    return needed;
  }

  private BitSet liveInHandler(Instruction i) {
    return i.handler == null ? new BitSet() : live[i.handler.index];
  }

  /** Returns whether {@code i} may assume integer operands, or whatever else it guesses. */
  public boolean guesses(Instruction i) {
    return guessing.get(i.index);
  }

  /** Returns whether {@code i} is a test that has always held, whose other branch is left out. */
  public boolean assumesTrue(Instruction i) {
    return (i.op == Op.IF_TAKES || i.op == Op.IF_UNCHANGED) && guesses(i);
  }

  /** Returns whether the call goes straight to this translation. */
  public boolean isSelfCall(Instruction call) {
    return selfCalls.get(call.index);
  }

  /** Returns whether {@code i} starts the function again. */
  public boolean isLoop(Instruction i) {
    return i.op == Op.LOOP || (i.isTailCall() && isSelfCall(i));
  }

  /** Returns whether every path to {@code i} has counted a step and checked the budget. */
  public boolean isCounted(Instruction i) {
    return counted.get(i.index);
  }

  /** Returns whether {@code i} is a call that takes Java stack. */
  public boolean deepens(Instruction i) {
    return i.isCall() && !isLoop(i);
  }

  /** Returns whether {@code i} writes an unboxed integer, or is a tail call that returns one. */
  public boolean yieldsInteger(Instruction i) {
    if (i.isTailCall() || isSelfCall(i)) {
      return returnsInteger;
    }
    return switch (i.op) {
      case Op.INTEGER -> true;
      case Op.MOVE -> integers(i).get(i.b);
      case Op.CAPTURED -> guesses(i) && hints.capturesInteger(code, i.c);
      case Op.CALL, Op.CALL_KNOWN -> guesses(i) && hints.yieldsInteger(i);
      default -> i.isArithmetic() && guesses(i);
    };
  }

  /** Returns whether a call passes its arguments as slots rather than as references. */
  public boolean passesSlots(Instruction call) {
    int first = integers(call).nextSetBit(call.a + ARGUMENTS);
    boolean anyInteger = first >= 0 && first < call.a + ARGUMENTS + call.c;
    return call.c > 0 && call.c <= EntryPoints.MAX_SLOTS && (anyInteger || yieldsInteger(call));
  }

  private void findLive() {
    for (int index = code.body.length - 1; index >= 0; index--) {
      Instruction i = code.body[index];
      BitSet needed = new BitSet();
      if (i.fallsThrough()) {
        needed.or(live[index + 1]);
      }
      if (i.isBranch() || i.op == Op.JUMP) {
        needed.or(live[i.target.index]);
      }
      if (i.writes()) {
        needed.clear(i.a);
      }
      needed.or(liveInHandler(i));
      addReads(i, needed);
      live[index] = needed;
    }
  }

  private void addReads(Instruction i, BitSet needed) {
    if (i.isCall()) {
      needed.set(i.a + (i.passesClosure() ? SELF : ARGUMENTS), i.a + ARGUMENTS + i.c);
    } else if (i.op == Op.LOOP) {
      needed.set(code.firstInput(), ARGUMENTS + code.arity);
    }
    if (i.b != Instruction.NONE) {
      needed.set(i.b);
    }
    if (i.readsC()) {
      needed.set(i.c);
    }
    for (int operand : i.operands) {
      needed.set(operand);
    }
  }

  private void findIntegers() {
    flow(code.body[0], integerParameters, false);
    for (Instruction i : code.body) {
      if (!isReachable(i)) {
        continue;
      }
      if (i.handler != null) {
        flow(i.handler, integers(i), isCounted(i));
      }
      BitSet after = (BitSet) integers(i).clone();
      if (i.writes()) {
        after.set(i.a, yieldsInteger(i));
      }
      boolean countedAfter = isCounted(i) || deepens(i);
      if (i.fallsThrough()) {
        flow(code.body[i.index + 1], after, countedAfter);
      }
      if ((i.isBranch() && !assumesTrue(i)) || i.op == Op.JUMP) {
        flow(i.target, after, countedAfter);
      }
    }
  }

  /** Where paths meet, a register stays unboxed only if it is so on all of them. */
  private void flow(Instruction to, BitSet unboxed, boolean isCounted) {
    BitSet known = integers[to.index];
    if (known == null) {
      integers[to.index] = (BitSet) unboxed.clone();
      counted.set(to.index, isCounted);
    } else {
      known.and(unboxed);
      counted.set(to.index, isCounted && counted.get(to.index));
    }
  }

  /** Returns false if a function is surely too large to translate. */
  public static boolean mayFit(Routine code) {
    return code.body.length <= MAX_INSTRUCTIONS
        && code.frameSize <= MAX_REGISTERS
        && code.arity <= MAX_PARAMETERS;
  }

  /** Returns whether {@code i} is arithmetic on unboxed integers whose result may not fit one. */
  public boolean mayOverflow(Instruction i) {
    return i.isArithmetic() && guesses(i) && i.op != Op.MONUS && i.op != Op.MONUS_K;
  }
}
