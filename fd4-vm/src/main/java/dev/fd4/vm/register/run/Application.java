package dev.fd4.vm.register.run;

import static dev.fd4.vm.register.code.Code.ARGUMENTS;
import static dev.fd4.vm.register.code.Code.SELF;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.runtime.OutOfLine;
import dev.fd4.core.term.Primitive;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.code.Op;
import java.util.Objects;

/** Applications of anything other than a closure to exactly as many arguments as it takes. */
public final class Application {
  /** Returns what was left in register 1, as a finished call leaves its result. */
  static final Instruction RETURN_RESULT = new Instruction(Op.RETURN, Span.NONE);

  /**
   * The call that an over-application waits in. Its frame holds the {@link Rest} in register 1, and
   * the frame of the call starts right after.
   */
  static final Instruction AWAIT = new Instruction(Op.CALL, Span.NONE);

  static {
    RETURN_RESULT.b = SELF;
    AWAIT.a = ARGUMENTS;
    // No closure takes NONE arguments, so the call goes to its target, which enters the closure.
    AWAIT.target = new Instruction(Op.APPLY_EXACT, Span.NONE);
    AWAIT.next = new Instruction(Op.APPLY_REST, Span.NONE);
  }

  /** The arguments left over from a call. */
  static final class Rest {
    final Object[] arguments;
    final Span span;

    Rest(Object[] arguments, Span span) {
      this.arguments = arguments;
      this.span = span;
    }
  }

  /** What {@link #resolve} has made of a frame. */
  enum Outcome {
    /** The result is in register 1. */
    DONE,
    /** The frame now holds a closure and exactly its arguments. */
    ENTER,
    /**
     * The frame is to go on at {@link #AWAIT}, and the one above holds a closure and its arguments.
     */
    ENTER_ABOVE
  }

  private Application() {}

  /** Applies the function in the frame at {@code fp} to its {@code count} arguments. */
  static Outcome resolve(HeapStack stack, int fp, int count, Span span) {
    try {
      Object function = stack.value(fp + SELF);
      if (function instanceof Closure closure && count > 0 && count < closure.code.arity) {
        stack.refs[fp + SELF] = partial(stack, closure, fp, count);
        return Outcome.DONE;
      }
      if (function instanceof Primitive primitive && primitive.arity() == count) {
        stack.refs[fp + SELF] = call(stack, primitive, fp + ARGUMENTS);
        return Outcome.DONE;
      }
      Object[] arguments = values(stack, fp + ARGUMENTS, count);
      return OutOfLine.get(() -> resolve(stack, fp, Call.of(stack.run, function, arguments), span));
    } catch (GuestError error) {
      throw error.at(span);
    }
  }

  /** Calls a primitive on the slots from {@code first} up. */
  static Object call(HeapStack stack, Primitive primitive, int first) {
    Primitive.Implementation implementation = primitive.implementation();
    if (primitive.arity() == 1 && implementation instanceof Primitive.Unary unary) {
      return unary.call(stack.run, stack.value(first));
    }
    if (primitive.arity() == 2 && implementation instanceof Primitive.Binary binary) {
      return binary.call(stack.run, stack.value(first), stack.value(first + 1));
    }
    if (primitive.arity() == 3 && implementation instanceof Primitive.Ternary ternary) {
      return ternary.call(
          stack.run, stack.value(first), stack.value(first + 1), stack.value(first + 2));
    }
    return implementation.apply(stack.run, values(stack, first, primitive.arity()));
  }

  private static Object[] values(HeapStack stack, int first, int count) {
    Object[] values = new Object[count];
    for (int i = 0; i < count; i++) {
      values[i] = stack.value(first + i);
    }
    return values;
  }

  private static Outcome resolve(HeapStack stack, int fp, Call call, Span span) {
    if (!(call instanceof Call.Enter enter)) {
      stack.refs[fp + SELF] = ((Call.Done) call).value();
      return Outcome.DONE;
    }
    if (!(enter.closure() instanceof Closure)) {
      throw new GuestError("the function belongs to another back end");
    }
    if (enter.rest().length == 0) {
      fill(stack, fp, enter.closure(), enter.arguments());
      return Outcome.ENTER;
    }
    fill(stack, fp + AWAIT.a, enter.closure(), enter.arguments());
    stack.refs[fp + SELF] = new Rest(enter.rest(), span);
    return Outcome.ENTER_ABOVE;
  }

  /** Goes on with a frame that waited in {@link #AWAIT}. */
  static Outcome resolveRest(HeapStack stack, int fp) {
    Rest rest = (Rest) Objects.requireNonNull(stack.refs[fp + SELF]);
    Object function = stack.value(fp + AWAIT.a);
    fill(stack, fp, function, rest.arguments);
    return function instanceof Closure closure && closure.code.arity == rest.arguments.length
        ? Outcome.ENTER
        : resolve(stack, fp, rest.arguments.length, rest.span);
  }

  static void fill(HeapStack stack, int fp, Object function, Object[] arguments) {
    stack.reserve(fp + ARGUMENTS + arguments.length);
    stack.refs[fp + SELF] = function;
    System.arraycopy(arguments, 0, stack.refs, fp + ARGUMENTS, arguments.length);
  }

  /** Returns a closure over the function in a frame and its arguments. */
  private static Closure partial(HeapStack stack, Closure function, int fp, int count) {
    int[] registers = new int[1 + count];
    for (int i = 0; i <= count; i++) {
      registers[i] = SELF + i;
    }
    return Captures.of(function.code.curried(count), stack.refs, stack.ints, fp, registers);
  }
}
