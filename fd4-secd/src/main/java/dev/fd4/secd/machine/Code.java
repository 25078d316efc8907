package dev.fd4.secd.machine;

import dev.fd4.core.Span;
import dev.fd4.core.term.Term;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code ℓ ::= [] | i : ℓ}: an instruction and the code that follows it. Immutable.
 *
 * <p>The rule for {@code TEST(ℓ₁, ℓ₂) : ℓ} goes on with {@code ℓ₁; ℓ}. So that this takes constant
 * time, the compiler has already joined each branch to ℓ, which the two share. The same goes for
 * the handler of a {@code TRY}.
 */
final class Code {
  /** The instructions: those of the textbook, then the additions. */
  enum Op {
    LDB,
    LDI,
    LD,
    MKCLO,
    AP,
    RET,
    TEST,
    ADD,
    MUL,
    LDC,
    MKREC,
    PRIM,
    LDG,
    DEF,
    POP,
    TRY,
    SWAP
  }

  /** {@code []}. Its instruction never runs. */
  static final Code END = new Code(Op.RET, 0, null, List.of(), Span.NONE, null);

  final Op op;

  /** Which of the {@link Common} instructions it is. */
  final int common;

  /** The index of {@code LD}, the arguments of {@code AP}, or the parameters of a closure. */
  final int number;

  /** The code that the instruction carries: a body, two branches, or a body and a handler. */
  final List<Code> blocks;

  final Span span;
  private final @Nullable Object operand;
  private final @Nullable Code next;

  Code(
      Op op,
      int number,
      @Nullable Object operand,
      List<Code> blocks,
      Span span,
      @Nullable Code next) {
    this.op = op;
    this.number = number;
    this.operand = operand;
    this.blocks = blocks;
    this.span = span;
    this.next = next;
    this.common = next == null ? Common.NONE : Common.of(op, number, operand);
  }

  /** Returns {@code op : this}. */
  Code after(Op op, Span span) {
    return new Code(op, 0, null, List.of(), span, this);
  }

  /** Returns {@code op(operand) : this}. */
  Code after(Op op, Object operand, Span span) {
    return new Code(op, 0, operand, List.of(), span, this);
  }

  /** Returns {@code op(number) : this}, for {@code LD} and {@code AP}. */
  Code afterNumbered(Op op, int number, Span span) {
    return new Code(op, number, null, List.of(), span, this);
  }

  /** Returns this code after the instruction that loads {@code value}. */
  Code afterLoading(Object value, Span span) {
    return after(
        value instanceof Boolean ? Op.LDB : value instanceof Long ? Op.LDI : Op.LDC, value, span);
  }

  /** Returns the constant, the primitive, the global's name, or the term of a closure. */
  Object operand() {
    return Objects.requireNonNull(operand);
  }

  Code next() {
    return Objects.requireNonNull(next);
  }

  boolean isEmpty() {
    return next == null;
  }

  /** Returns whether all that is left to do is to return. */
  boolean returns() {
    return op == Op.RET && !isEmpty();
  }

  /** Returns the name of the variable or the function, where the source is known. */
  String name() {
    return operand instanceof Term.Var variable
        ? variable.name()
        : operand instanceof Term.Lam lambda
            ? lambda.name()
            : operand instanceof Term.Fix fix ? fix.name() : "";
  }
}
