package dev.fd4.vm.register.run;

import dev.fd4.core.Span;
import dev.fd4.core.backend.Call;
import dev.fd4.core.backend.Partial;
import dev.fd4.core.term.Primitive;
import dev.fd4.vm.register.code.Code;
import dev.fd4.vm.register.code.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * The entry through which one call in translated code reaches whatever is not a closure of just the
 * right arity. The common cases are handled here, and the rest by the interpreter.
 */
public final class Indirect extends EntryPoints {
  /** What the frames of an over-application take of the Java stack. */
  private static final int FRAME_BYTES = 512;

  private final Instruction apply;
  private final Span span;

  public Indirect(Instruction call) {
    super(call.c);
    span = call.span;
    apply = call.target;
  }

  @Override
  public boolean enter(HeapStack stack, long depth) {
    return RegisterInterpreter.nested(stack, apply, null, depth);
  }

  @Override
  public @Nullable Object call1(Object f, HeapStack stack, long depth, Object a) {
    if (f instanceof Primitive p && p.implementation() instanceof Primitive.Unary unary) {
      return unary.call(stack.run, a);
    }
    if (f instanceof Partial partial
        && partial.function() instanceof Primitive p
        && p.arity() == 2
        && p.implementation() instanceof Primitive.Binary binary) {
      return binary.call(stack.run, partial.arguments().get(0), a);
    }
    if (f instanceof Primitive p && p.arity() > 1) {
      return ((Call.Done) Call.of(stack.run, p, new Object[] {a})).value();
    }
    return f instanceof Closure closure && closure.code.arity > 1
        ? partial(closure, a, 0)
        : super.call1(f, stack, depth, a);
  }

  @Override
  public @Nullable Object slots1(
      Object f, HeapStack stack, long depth, @Nullable Object a, long aInt) {
    return f instanceof Closure closure && closure.code.arity > 1
        ? partial(closure, a, aInt)
        : super.slots1(f, stack, depth, a, aInt);
  }

  @Override
  public @Nullable Object call2(Object f, HeapStack stack, long depth, Object a, Object b) {
    if (f instanceof Primitive p && p.implementation() instanceof Primitive.Binary binary) {
      return binary.call(stack.run, a, b);
    }
    return f instanceof Closure closure && closure.code.arity == 1
        ? twice(closure, stack, depth, a, b)
        : super.call2(f, stack, depth, a, b);
  }

  @Override
  public @Nullable Object call3(
      Object f, HeapStack stack, long depth, Object a, Object b, Object c) {
    return f instanceof Primitive p && p.implementation() instanceof Primitive.Ternary ternary
        ? ternary.call(stack.run, a, b, c)
        : super.call3(f, stack, depth, a, b, c);
  }

  private static Closure partial(Closure function, @Nullable Object ref, long integer) {
    return Captures.two(function.code.curried(1), function, 0, ref, integer);
  }

  /** Applies a function of one parameter to {@code a}, and its result to {@code b}. */
  private @Nullable Object twice(Closure f, HeapStack stack, long depth, Object a, Object b) {
    Object g =
        f.code.entry.call1(f, stack, depth + Depth.call(FRAME_BYTES, Application.AWAIT.a), a);
    if (g == null) {
      stack.put(depth, Code.SELF, new Application.Rest(new Object[] {b}, span));
      stack.put(depth, Application.AWAIT.a, Application.AWAIT);
      stack.added++;
      return null;
    }
    long deeper = depth + Depth.call(FRAME_BYTES, 0);
    if (g instanceof Closure closure && closure.code.arity == 1) {
      return closure.code.entry.call1(g, stack, deeper, b);
    }
    Application.fill(stack, Depth.fp(depth), g, new Object[] {b});
    return result(
        RegisterInterpreter.nested(stack, Instruction.apply(1, span), null, deeper), stack, depth);
  }
}
