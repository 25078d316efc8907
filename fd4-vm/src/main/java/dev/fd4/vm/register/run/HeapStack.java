package dev.fd4.vm.register.run;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Span;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.MemoryAccount;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.OutOfLine;
import dev.fd4.core.runtime.Reach;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The guest's stack: frames of {@linkplain Slots slots} in two arrays.
 *
 * <p>The interpreter works in it directly. Translated code keeps its frames on the Java stack, but
 * knows from its {@link Depth} where each would lie here. When it cannot go on, because the Java
 * stack's budget is spent, a guess was wrong or an error was raised, it <em>suspends</em>: it
 * writes its live registers to their slots and returns, and so does each caller that is waiting for
 * it. The interpreter then takes over, as if it had been running all along.
 */
public final class HeapStack implements MemoryAccount.Pausable, Reach.Selective {
  /** How many returns in a row make it time to count steps for them. */
  static final int RETURNS = 256;

  /** How many turns a translated loop counts by itself before it reports them. */
  public static final int TURNS = 256;

  private static final int INITIAL_SLOTS = 16;
  private static final int KEPT_SLOTS = 256;
  private static final int MAX_SLOTS = 1 << 30;
  private static final int SLOT_BYTES = 12;

  public final Run run;
  public @Nullable Object[] refs = new Object[INITIAL_SLOTS];
  public long[] ints = new long[INITIAL_SLOTS];

  /** Whether a suspension is under way. What a call returns meanwhile is null or 0. */
  public boolean suspended;

  /** Where the innermost frame is to go on, or where it failed. */
  Instruction resume = Application.RETURN_RESULT;

  int resumeFp;

  /** The error or passed limit that caused the suspension, if one did. */
  @Nullable RuntimeException failure;

  /** The waiting frames that the suspension has added. */
  int added;

  /** The slot below which translated code may start frames here, and keep to the depth limit. */
  int ceiling;

  /** Whether the cause is a result that is not the integer its caller guessed. */
  private boolean misfit;

  /** Whether the cause is that the stack may not grow. */
  private boolean exhausted;

  /** The steps that may be taken before the run must be told, and how many that was at first. */
  int fuel;

  private int granted;

  boolean busy;

  /** Whether the run wants the machine to suspend, so that its memory can be measured. */
  boolean pausing;

  /**
   * A loop reports when its count has none of these bits: every turn, while the run wants a pause.
   */
  public int turnMask = TURNS - 1;

  HeapStack(Run run) {
    this.run = run;
  }

  /** Counts the step of a call, and returns whether to suspend instead of making it. */
  public boolean stops(long depth) {
    return Depth.isSpent(depth) || (--fuel < 0 && settled());
  }

  /** Counts the turns of a loop, and returns whether to suspend instead of going round again. */
  public boolean stopsLoop() {
    return (fuel -= turnMask + 1) < 0 && settled();
  }

  private boolean settled() {
    OutOfLine.accept(HeapStack::settle, this);
    return pausing;
  }

  /** Counts the turns that a loop has not reported, as it ends. The next step checks the limits. */
  public void endLoop(int turns) {
    fuel -= turns & (TURNS - 1);
  }

  /**
   * Is called as a function's recursion on this stack returns, with so many frames still waiting.
   */
  public void ascend(int waiting) {
    if (waiting % RETURNS == RETURNS - 1) {
      steps(RETURNS / 2);
    }
  }

  @Override
  public void pause() {
    pausing = true;
    turnMask = 0;
    granted -= fuel;
    fuel = 0;
  }

  /** Has the run measure what the suspended machine holds, whose frames end at {@code top}. */
  void measure(int top) {
    pausing = false;
    turnMask = TURNS - 1;
    Arrays.fill(refs, Math.min(top, refs.length), refs.length, null);
    Meter.of(run).memory().measure(this);
  }

  @Override
  public void reach(Reach reach) {
    reach.add(refs);
    reach.add(ints);
  }

  public void steps(int count) {
    fuel -= count;
    if (fuel < 0) {
      OutOfLine.accept(HeapStack::settle, this);
    }
  }

  /** Tells the run of the steps taken, which is when it checks its limits. */
  void settle() {
    int taken = granted - fuel;
    fuel = 0;
    granted = 0;
    int more = run.steps(taken);
    granted = pausing ? 0 : more;
    fuel = granted;
  }

  /** Tells the run of the steps taken, when the call has already failed for a reason of its own. */
  void settleQuietly() {
    Meter.of(run).note(granted - fuel);
    granted = 0;
    fuel = 0;
  }

  /** Makes sure that there are so many slots. */
  void reserve(int slots) {
    if (slots > ints.length) {
      OutOfLine.accept(stack -> stack.grow(slots), this);
    }
  }

  private void grow(int slots) {
    int size = (int) Math.min(MAX_SLOTS, Math.max(2L * ints.length, slots));
    if (slots > size) {
      throw full();
    }
    try {
      run.allocate((long) size * SLOT_BYTES);
      long[] moreInts = Arrays.copyOf(ints, size);
      refs = Arrays.copyOf(refs, size);
      ints = moreInts;
    } catch (LimitExceededException e) {
      throw e.limit() == Limit.MEMORY && !limitsMemory() ? full() : e;
    } catch (OutOfMemoryError e) {
      throw full();
    }
  }

  /**
   * Grows for a frame that is suspending, and so cannot throw. If a limit forbids it, that becomes
   * the cause of the suspension, and frames are left out until one fits.
   */
  private boolean growToSave(int slots) {
    if (exhausted) {
      return false;
    }
    try {
      grow(slots);
      return true;
    } catch (LimitExceededException e) {
      failure = e;
      exhausted = true;
      return false;
    }
  }

  boolean limitsMemory() {
    return Math.min(run.limits().maxMemory(), run.limits().maxRetained()) != Long.MAX_VALUE;
  }

  private static LimitExceededException full() {
    return new LimitExceededException(
        Limit.DEPTH, "depth limit exceeded: the heap cannot hold more frames", Span.NONE);
  }

  /** Lets go of everything that the last call left behind. */
  void clear() {
    if (ints.length > KEPT_SLOTS) {
      refs = new Object[INITIAL_SLOTS];
      ints = new long[INITIAL_SLOTS];
    } else {
      Arrays.fill(refs, null);
    }
    resume = Application.RETURN_RESULT;
    fuel = 0;
    granted = 0;
    pausing = false;
    turnMask = TURNS - 1;
    proceed();
  }

  /** Returns the value in a slot, boxed. */
  public Object value(int slot) {
    return Slots.box(refs[slot], ints[slot]);
  }

  /** Reads a register of the frame at {@code depth}. */
  public Object value(long depth, int register) {
    return value(Depth.fp(depth) + register);
  }

  public boolean isInteger(long depth, int register) {
    return Slots.isInteger(refs[Depth.fp(depth) + register]);
  }

  public long integer(long depth, int register) {
    int slot = Depth.fp(depth) + register;
    return Slots.unbox(refs[slot], ints[slot]);
  }

  /** Reads back a register that was {@linkplain #put written} as a reference. */
  public @Nullable Object reference(long depth, int register) {
    return refs[Depth.fp(depth) + register];
  }

  /** Reads back one that was written as an integer. */
  public long unboxed(long depth, int register) {
    return ints[Depth.fp(depth) + register];
  }

  /**
   * Leaves what a body returned where {@link EntryPoints#enter} must, unless the body suspended.
   */
  public boolean finish(long depth, @Nullable Object result) {
    if (result != null) {
      refs[Depth.fp(depth) + Code.SELF] = result;
    }
    return result != null;
  }

  public boolean finish(long depth, long result) {
    if (!suspended) {
      refs[Depth.fp(depth) + Code.SELF] = null;
      ints[Depth.fp(depth) + Code.SELF] = result;
    }
    return !suspended;
  }

  /** Writes a register of the frame at {@code depth}. */
  public void put(long depth, int register, Object value) {
    int slot = Depth.fp(depth) + register;
    if (slot < refs.length || OutOfLine.apply(HeapStack::growToSave, this, slot + 1)) {
      refs[slot] = value;
    }
  }

  public void put(long depth, int register, long value) {
    int slot = Depth.fp(depth) + register;
    if (slot < refs.length || OutOfLine.apply(HeapStack::growToSave, this, slot + 1)) {
      refs[slot] = null;
      ints[slot] = value;
    }
  }

  /** Suspends a translated frame at an instruction, once it has written its live registers. */
  public void suspend(Translated function, int index, long depth) {
    Routine code = function.code();
    Instruction at = code.body[index];
    int fp = Depth.fp(depth);
    if (fp + code.frameSize > refs.length
        && !OutOfLine.apply(HeapStack::growToSave, this, fp + code.frameSize)) {
      suspendAt(at, fp);
      return;
    }
    if (!suspended) {
      if (!pausing && (!at.isCall() || !Depth.isSpent(depth))) {
        guessedWrong(function, at);
      }
      suspendAt(at, fp);
      return;
    }
    if (misfit) {
      misfit = false;
      guessedWrong(function, at);
    }
    if (!at.isTailCall()) {
      refs[fp + at.a] = at;
      added++;
      if (failure == null && (at.recursive || code.equals(at.callee))) {
        code.countSavedRecursion();
      }
    }
  }

  private static void guessedWrong(Translated function, Instruction at) {
    at.generic = true;
    function.host().discardTranslation(function.edition());
  }

  void suspendAt(Instruction at, int fp) {
    suspended = true;
    resume = at;
    resumeFp = fp;
  }

  /** Suspends because the frame at {@code depth} gave something other than an integer. */
  public long misfit(long depth, Object result) {
    put(depth, Application.RETURN_RESULT.b, result);
    suspendAt(Application.RETURN_RESULT, Depth.fp(depth));
    misfit = true;
    return 0;
  }

  /** Suspends because an instruction threw. Only guest errors and passed limits are held back. */
  public void fail(RuntimeException thrown, Routine code, int index, long depth) {
    fail(thrown, code.body[index], Depth.fp(depth));
  }

  void fail(RuntimeException thrown, Instruction at, int fp) {
    if (thrown instanceof GuestError error) {
      error.at(at.span);
    } else if (!(thrown instanceof LimitExceededException)) {
      throw thrown;
    }
    proceed();
    failure = thrown;
    suspendAt(at, fp);
  }

  /** Ends the suspension and returns its cause, if that is an error that a handler may catch. */
  public @Nullable GuestError caught() {
    if (failure instanceof GuestError error) {
      proceed();
      return error;
    }
    return null;
  }

  void proceed() {
    suspended = false;
    misfit = false;
    exhausted = false;
    failure = null;
    added = 0;
  }
}
