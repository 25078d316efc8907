package dev.fd4.vm.register.code;

/**
 * The operations of the register machine. {@code a}, {@code b} and {@code c} are an {@link
 * Instruction}'s registers, and {@code k} is its integer. They are ints rather than an enum so that
 * dispatch is a single indexed jump.
 */
public final class Op {
  /** a ← b. */
  public static final int MOVE = 0;

  /** a ← k. */
  public static final int INTEGER = 1;

  /** a ← the constant. */
  public static final int CONSTANT = 2;

  /** a ← the running closure's captured value number c. */
  public static final int CAPTURED = 3;

  /** a ← a closure of the callee over the operands. */
  public static final int CLOSURE = 4;

  /** a ← the function in the constant, which {@link Code#link} gave. */
  public static final int GLOBAL = 5;

  /** a ← b + c. This and the next six leave all but 64-bit integers to the primitive. */
  public static final int ADD = 6;

  /** a ← b + k. */
  public static final int ADD_K = 7;

  /** a ← b − c. */
  public static final int SUBTRACT = 8;

  /** a ← b − k. */
  public static final int SUBTRACT_K = 9;

  /** a ← b − c, stopping at zero. */
  public static final int MONUS = 10;

  /** a ← b − k, stopping at zero. */
  public static final int MONUS_K = 11;

  /** a ← b × c. */
  public static final int MULTIPLY = 12;

  /** a ← the pair of b and c. */
  public static final int CONS = 13;

  /** a ← the head of b. */
  public static final int HEAD = 14;

  /** a ← the tail of b. */
  public static final int TAIL = 15;

  /**
   * a ← the part of b at the end of the {@link PairPath} k, which is known to lead through pairs.
   */
  public static final int PART = 16;

  /** a ← the primitive applied to the operands. */
  public static final int PRIMITIVE = 17;

  /** Goes on if b and c stand in the relation, else to the target. So do the next six. */
  public static final int IF_RELATED = 18;

  /** Tests b and k. */
  public static final int IF_RELATED_K = 19;

  /** Tests the boolean b. */
  public static final int IF_TRUE = 20;

  /** Tests whether b is the constant. */
  public static final int IF_SAME = 21;

  /** Tests whether b is a pair. */
  public static final int IF_PAIR = 22;

  /**
   * Tests whether the global in the constant is still defined as the origin, and whether b, if
   * there is one, is its function.
   */
  public static final int IF_UNCHANGED = 23;

  /** Tests whether b is a closure that takes at least k arguments. */
  public static final int IF_TAKES = 24;

  /** Goes to the target. If it ends a branch that has a value, a is the register of that value. */
  public static final int JUMP = 25;

  /** Calls with a frame that starts at a and holds c arguments. The result comes back in a. */
  public static final int CALL = 26;

  /** The same, when the callee is known and takes exactly c arguments. */
  public static final int CALL_KNOWN = 27;

  /** Calls in the current frame, which holds a function and c arguments by now; a is 0. */
  public static final int TAIL_CALL = 28;

  /** The same, when the callee is known and takes exactly c arguments. */
  public static final int TAIL_KNOWN = 29;

  /** Starts the current function again, its parameters having been replaced. */
  public static final int LOOP = 30;

  /** Returns b. */
  public static final int RETURN = 31;

  /** Fails with the message b. */
  public static final int RAISE = 32;

  /** Starts a handler, with the error in a. */
  public static final int CATCH = 33;

  /** Starts a function that may yet have to be compiled, or may have a translation to run. */
  public static final int ENTER = 34;

  /**
   * Applies the current frame's function to its arguments, of which there are c. It is a call's
   * target.
   */
  public static final int APPLY = 35;

  /** Enters the current frame's closure, which has exactly its arguments. */
  public static final int APPLY_EXACT = 36;

  /** Applies a result to the arguments that its call had left over. */
  public static final int APPLY_REST = 37;

  /** Counts k steps for the instructions before it, so that no step stands for much work. */
  public static final int STEP = 38;

  private Op() {}
}
