package dev.fd4.vm.jvm.emit;

import dev.fd4.core.term.Term;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import dev.fd4.vm.register.run.Closure;
import dev.fd4.vm.register.run.EntryPoints;
import dev.fd4.vm.register.run.HeapStack;
import dev.fd4.vm.register.run.Routine;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * What generated code calls. The methods are short, so that both of HotSpot's compilers inline
 * them.
 */
final class Support {
  private Support() {}

  static Object[] classData(MethodHandles.Lookup lookup) throws IllegalAccessException {
    return MethodHandles.classData(lookup, ConstantDescs.DEFAULT_NAME, Object[].class);
  }

  static void publish(Object[] classData, EntryPoints instance) {
    classData[classData.length - 1] = instance;
  }

  static boolean runs(Object function, Routine code) {
    return function instanceof Closure closure && closure.code.equals(code);
  }

  static long monus(long a, long b) {
    return a > b ? a - b : 0;
  }

  /** The same, for a constant b. That seldom stops at zero, and HotSpot learns so separately. */
  static long countDown(long a, long b) {
    return a >= b ? a - b : 0;
  }

  static Object head(Object value, HeapStack stack) {
    return value instanceof Pair pair ? pair.head : notPair(value, stack, true);
  }

  static Object tail(Object value, HeapStack stack) {
    return value instanceof Pair pair ? pair.tail : notPair(value, stack, false);
  }

  private static Object notPair(Object value, HeapStack stack, boolean head) {
    return (head ? DataPrimitives.HEAD : DataPrimitives.TAIL).apply(stack.run, value);
  }

  static Pair append(@Nullable Pair last, Object head) {
    Pair cell = new Pair(head, Nil.NIL);
    if (last != null) {
      last.tail = cell;
    }
    return cell;
  }

  static Object end(@Nullable Pair first, Pair last, Object tail) {
    if (first == null) {
      return tail;
    }
    last.tail = tail;
    return first;
  }

  /**
   * Returns an operand as a double if it or the other is one, and that loses nothing; or else NaN.
   */
  static double real(Object operand, Object other) {
    return operand instanceof Double real
        ? real
        : other instanceof Double ? exactly(operand) : Double.NaN;
  }

  private static double exactly(Object value) {
    return value instanceof Long n && n.intValue() == n ? n : Double.NaN;
  }

  static boolean isTrue(Object value) {
    return value instanceof Boolean truth ? truth : Term.Test.TRUE.holds(value);
  }

  static boolean isZero(Object value) {
    return Term.Test.ZERO.holds(value);
  }

  /** Tests the result of a comparison, or of a subtraction that stands for one. */
  static boolean holds(Object result) {
    return result instanceof Boolean truth ? truth : isZero(result);
  }

  static boolean isEqual(Object value, long integer, HeapStack stack) {
    return value instanceof Long boxed ? boxed == integer : isEqualNumber(value, integer, stack);
  }

  private static boolean isEqualNumber(Object value, long integer, HeapStack stack) {
    return value instanceof Number && isTrue(DataPrimitives.EQUAL.apply(stack.run, value, integer));
  }

  static @Nullable Object boxResult(long result, HeapStack stack) {
    return stack.suspended ? null : Long.valueOf(result);
  }
}
