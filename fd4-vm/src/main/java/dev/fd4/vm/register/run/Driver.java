package dev.fd4.vm.register.run;

import static dev.fd4.vm.register.code.Code.ARGUMENTS;
import static dev.fd4.vm.register.code.Code.SELF;

import dev.fd4.core.GuestFrame;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.JavaStack;
import dev.fd4.core.runtime.MemoryAccount;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.term.Primitive;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs one call from the host to its end. Whenever the guest suspends, the Java stack is empty
 * again and the driver resumes it, which is what bounds recursion by the heap and makes tail calls
 * free.
 */
public final class Driver {
  /** The budget that is safe on a thread with a 256 KB stack. */
  private static final int FIRST_BUDGET = 64 << 10;

  /** The budget of a call from a host function, under which other frames lie. */
  private static final int NESTED_BUDGET = 4 << 10;

  /** More would gain little, as the collector has to scan it all. */
  private static final int MAX_BUDGET = 16 << 20;

  /** What is left to primitives, host functions and the translator. */
  private static final int HEADROOM = 96 << 10;

  /** The deep suspensions after which it pays to measure the stack. */
  private static final int PATIENCE = 16;

  /** The suspensions in small batches before a large budget is tried again. */
  private static final int RESPITE = 100_000;

  private static final int MAX_TRACE = 32;

  private final HeapStack stack;
  private final boolean adaptive;
  private final int firstBudget;
  private int budget;
  private int ceiling;
  private int measured;
  private int deepSuspensions;
  private MemoryAccount.@Nullable Pausable outer;

  private Driver(Run run, Tiering tiering) {
    HeapStack kept = run.machineState() instanceof HeapStack state ? state : null;
    boolean nested = kept != null && kept.busy;
    stack = kept == null || nested ? new HeapStack(run) : kept;
    if (kept == null) {
      run.setMachineState(stack);
    }
    adaptive = tiering.frames() == 0;
    int safe = nested ? NESTED_BUDGET : FIRST_BUDGET;
    firstBudget =
        adaptive ? safe : (int) Math.min(safe, 2L * tiering.frames() * Depth.MIN_FRAME_BYTES);
    budget = firstBudget;
    // Frames on the Java stack return without any check, and each may allocate as it does.
    ceiling = stack.limitsMemory() ? firstBudget : MAX_BUDGET;
    if (run.limits().maxRetained() != Long.MAX_VALUE) {
      outer = Meter.of(run).memory().setMachine(stack);
    }
  }

  /** Applies a function to arguments. */
  public static Object apply(Run run, Tiering tiering, Object function, Object[] arguments) {
    Driver driver = new Driver(run, tiering);
    HeapStack stack = driver.stack;
    try {
      Application.fill(stack, 0, function, arguments);
      driver.drive(arguments.length);
      return stack.value(SELF);
    } finally {
      driver.release();
    }
  }

  /** Applies a function from integers to an integer, boxing nothing. */
  public static long applyAsLong(Run run, Tiering tiering, Object function, long[] arguments) {
    Driver driver = new Driver(run, tiering);
    HeapStack stack = driver.stack;
    try {
      stack.reserve(ARGUMENTS + arguments.length);
      stack.refs[SELF] = function;
      System.arraycopy(arguments, 0, stack.ints, ARGUMENTS, arguments.length);
      driver.drive(arguments.length);
      if (!Slots.isInteger(stack.refs[SELF])) {
        throw new GuestError("the function's result is not a 64-bit integer");
      }
      return Slots.unbox(stack.refs[SELF], stack.ints[SELF]);
    } finally {
      driver.release();
    }
  }

  private void release() {
    if (stack.run.limits().maxRetained() != Long.MAX_VALUE) {
      Meter.of(stack.run).memory().setMachine(outer);
    }
    stack.busy = false;
    stack.clear();
  }

  /** Runs the frame at the bottom of the stack, which holds a function and so many arguments. */
  private void drive(int arguments) {
    stack.busy = true;
    Instruction next;
    if (stack.refs[SELF] instanceof Closure closure && closure.code.arity == arguments) {
      next = closure.code.start;
      stack.reserve(closure.code.frameSize);
    } else {
      next = Instruction.apply(arguments, Span.NONE);
    }
    int room = (int) Math.min(Integer.MAX_VALUE / 2, stack.run.limits().maxDepth());
    long frames = 0;
    int fp = 0;
    while (!RegisterInterpreter.run(stack, next, fp, budget, room)) {
      next = stack.resume;
      fp = stack.resumeFp;
      frames += stack.added;
      room -= stack.added;
      if (stack.failure != null) {
        stack.settleQuietly();
        throw located(stack.failure);
      }
      if (stack.pausing) {
        measure(next, fp);
      }
      if (room <= 0 && next.isCall() && !next.isTailCall()) {
        refuseCall(frames);
      }
      adapt(stack.added);
      stack.proceed();
    }
    stack.settle();
  }

  private void measure(Instruction next, int fp) {
    try {
      // The machine's own instructions belong to no function, and their frames have no set size.
      stack.measure(
          next.code == null || next.op == Op.APPLY ? Integer.MAX_VALUE : fp + next.code.frameSize);
    } catch (LimitExceededException e) {
      throw located(e);
    }
  }

  private void refuseCall(long frames) {
    try {
      stack.run.checkDepth(frames + 1);
    } catch (LimitExceededException e) {
      throw located(e);
    }
  }

  /**
   * Frames that stay on the Java stack are the cheapest, so deep recursion gets as much of it as
   * the thread has. If even that is too little, they are best saved in small batches, for a while.
   */
  private void adapt(int added) {
    if (!adaptive || added <= budget / 4096 || ++deepSuspensions <= PATIENCE) {
      return;
    }
    if (budget < ceiling) {
      int wanted = Math.min(ceiling, 4 * budget);
      if (wanted > measured) {
        measured = JavaStack.room(wanted + HEADROOM) - HEADROOM;
        ceiling = measured < wanted ? Math.max(firstBudget, measured) : ceiling;
      }
      budget = Math.min(wanted, ceiling);
    } else if (deepSuspensions > 2 * PATIENCE) {
      budget = firstBudget;
      deepSuspensions = -RESPITE;
    }
  }

  /** Gives a failure its position and the guest's stack trace. */
  private RuntimeException located(RuntimeException failure) {
    List<GuestFrame> trace = new ArrayList<>();
    Instruction at = stack.resume;
    boolean inFunction = false;
    for (int fp = stack.resumeFp; trace.size() < MAX_TRACE; fp -= at.a) {
      if (at.code instanceof Routine code) {
        int before = trace.size();
        boolean inlined = code.unit.inlined.expand(code.name, at.span, trace);
        inFunction |= trace.size() > before && (inlined || !code.isProgram);
      }
      // The innermost link is missing if the stack could not grow to hold it.
      if (fp == 0 || fp >= stack.refs.length || !(stack.refs[fp] instanceof Instruction caller)) {
        break;
      }
      at = caller;
    }
    trace.subList(Math.min(trace.size(), MAX_TRACE), trace.size()).clear();
    Span span = trace.isEmpty() ? Span.NONE : trace.get(0).span();
    if (trace.size() == 1 && !inFunction) {
      trace.clear();
    }
    // An empty span is that of a whole definition, and does not show which operation failed.
    Primitive operation = stack.resume.primitive;
    if (operation != null
        && stack.resume.op != Op.RAISE
        && !trace.isEmpty()
        && span.start() == span.end()
        && failure instanceof GuestError) {
      trace.add(0, new GuestFrame(operation.name(), Span.NONE));
    }
    return failure instanceof GuestError error
        ? error.within(trace)
        : ((LimitExceededException) failure).at(span, trace);
  }
}
