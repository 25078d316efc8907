package dev.fd4.vm.register.code;

import dev.fd4.core.Span;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.values.Nil;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One instruction, decoded and linked to its successors. {@link Op} says what the fields mean. They
 * are set while its function is compiled; after that only the notes on guesses change.
 */
public final class Instruction {
  /** The bits of a {@link #relation}: it holds if the bit for the operands' order is set. */
  public static final int LESS = 1;

  public static final int EQUAL = 2;
  public static final int GREATER = 4;

  /** In place of a register, where an instruction has none. */
  public static final int NONE = -1;

  private static final int[] NO_OPERANDS = {};

  public final int op;
  public int a = NONE;
  public int b = NONE;
  public int c = NONE;
  public long k;
  public int relation;
  public Instruction next = this;
  public Instruction target = this;
  public Object constant = Nil.NIL;
  public int[] operands = NO_OPERANDS;

  /** The definition that an {@link Op#IF_UNCHANGED} expects. */
  public @Nullable Object origin;

  /** Whether {@link #k} is the primitive's first operand rather than its second. */
  public boolean swapped;

  /** Whether this is a call of the global that its own function was defined as. */
  public boolean recursive;

  /** Whether a guess about this instruction, such as that it sees only integers, proved wrong. */
  public boolean generic;

  /** Whether this arithmetic or comparison has had a double for an operand. */
  public boolean real;

  public @Nullable Primitive primitive;
  public @Nullable Code callee;

  /** The {@link Op#CATCH} that gets this instruction's errors within its own function. */
  public @Nullable Instruction handler;

  /** The function that it belongs to; null for the machine's own instructions. */
  public @Nullable Code code;

  /** For a jump, the work that has gone uncounted on the way to it. Only the compiler reads it. */
  public int weight;

  public int index;
  public final Span span;

  public Instruction(int op, Span span) {
    this.op = op;
    this.span = span;
  }

  public Code callee() {
    return Objects.requireNonNull(callee);
  }

  public Primitive primitive() {
    return Objects.requireNonNull(primitive);
  }

  public boolean isBranch() {
    return op >= Op.IF_RELATED && op <= Op.IF_TAKES;
  }

  public boolean isArithmetic() {
    return op >= Op.ADD && op <= Op.MULTIPLY;
  }

  /** Returns whether it is a call of any kind, in tail position or not. */
  public boolean isCall() {
    return op >= Op.CALL && op <= Op.TAIL_KNOWN;
  }

  public boolean isTailCall() {
    return op == Op.TAIL_CALL || op == Op.TAIL_KNOWN;
  }

  /** Returns whether the instruction after it in the function can run next. */
  public boolean fallsThrough() {
    return op != Op.JUMP && (op < Op.TAIL_CALL || op == Op.CATCH || op == Op.STEP);
  }

  /** Returns whether it puts a value in {@link #a}. */
  public boolean writes() {
    return op <= Op.PRIMITIVE || op == Op.CALL || op == Op.CALL_KNOWN || op == Op.CATCH;
  }

  /** Returns whether {@link #c} is a register that it reads. */
  public boolean readsC() {
    return c != NONE && op != Op.CAPTURED && !isCall();
  }

  /** Returns whether it is a call that passes the function in the new frame. */
  public boolean passesClosure() {
    return callee == null || callee.captures > 0;
  }

  /**
   * Returns the {@link Op#CONS} that makes this call's result the tail of the function's, if any
   * does.
   */
  public @Nullable Instruction consOfResult() {
    Instruction cons = afterCounting(next);
    Instruction end = afterCounting(cons.next);
    return cons.op == Op.CONS
            && cons.c == a
            && cons.b != a
            && end.op == Op.RETURN
            && end.b == cons.a
        ? cons
        : null;
  }

  private static Instruction afterCounting(Instruction i) {
    return i.op == Op.STEP ? i.next : i;
  }

  /** Returns an instruction that applies the current frame's function to so many arguments. */
  public static Instruction apply(int count, Span span) {
    Instruction apply = new Instruction(Op.APPLY, span);
    apply.c = count;
    return apply;
  }
}
