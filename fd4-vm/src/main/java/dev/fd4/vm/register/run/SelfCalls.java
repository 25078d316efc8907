package dev.fd4.vm.register.run;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.values.Nil;
import dev.fd4.core.values.Pair;
import dev.fd4.vm.register.code.Instruction;
import org.jspecify.annotations.Nullable;

/**
 * The frames that translated code keeps on the {@link HeapStack} when it runs a recursion as a
 * loop.
 */
public final class SelfCalls {
  private SelfCalls() {}

  /**
   * Starts a frame for a function's call of itself, unless no more may wait. For now its link is
   * only the index of the call, which the collector need not be told of.
   */
  public static boolean descend(HeapStack stack, long depth, int register, int call) {
    int frame = Depth.fp(depth) + register;
    if (frame >= stack.ceiling) {
      return false;
    }
    stack.reserve(frame + 1);
    stack.ints[frame] = call;
    return true;
  }

  /** Adds the last so many such frames to the suspension that is under way. */
  public static void handOver(HeapStack stack, Routine code, long depth, int frames) {
    int frame = Depth.fp(depth);
    for (int f = 0; f < frames; f++) {
      Instruction call = code.body[(int) stack.ints[frame]];
      stack.refs[frame] = call;
      frame -= call.a;
    }
    stack.added += frames;
  }

  /**
   * Does the same for frames that each wait to put a value in front of a list, and which {@code
   * cells} stand for.
   */
  public static void handOver(
      HeapStack stack, Routine code, long depth, int frames, @Nullable Pair cells) {
    Object reversed = Nil.NIL;
    for (Object rest = cells; rest instanceof Pair cell; ) {
      rest = cell.tail;
      cell.tail = reversed;
      reversed = cell;
    }
    for (int frame = Depth.fp(depth); reversed instanceof Pair cell; reversed = cell.tail) {
      Instruction call = code.body[(int) stack.ints[frame]];
      frame -= call.a;
      stack.refs[frame + requireNonNull(call.consOfResult()).b] = cell.head;
    }
    handOver(stack, code, depth, frames);
  }
}
