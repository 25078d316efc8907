package dev.fd4.core.machines.stepping;

import dev.fd4.core.backend.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The stack of a bytecode machine. It grows within the run's memory limit. */
public final class OperandStack {
  private final Run run;

  /** A machine's inner loop may hold these in locals, and {@link #settle} the stack afterwards. */
  public Object[] values = new Object[16];

  private int size;

  public OperandStack(Run run) {
    this.run = run;
  }

  public int size() {
    return size;
  }

  public void push(Object value) {
    if (size == values.length) {
      grow();
    }
    values[size++] = value;
  }

  /** Sets the height, and lets go of what has been popped. */
  @SuppressWarnings("NullAway") // Nothing reads above the top.
  public void settle(int height) {
    size = height;
    for (int i = height; i < values.length && values[i] != null; i++) {
      values[i] = null;
    }
  }

  /** Makes room for more values. */
  public void grow() {
    long capacity = 3L * values.length / 2;
    run.allocate(4 * capacity);
    values = Arrays.copyOf(values, (int) Math.min(capacity, Integer.MAX_VALUE));
  }

  public Object pop() {
    Object value = values[--size];
    settle(size);
    return value;
  }

  /** Pops {@code count} values and returns them in the order in which they were pushed. */
  public Object[] pop(int count) {
    Object[] popped = Arrays.copyOfRange(values, size - count, size);
    settle(size - count);
    return popped;
  }

  public Object peek() {
    return values[size - 1];
  }

  /** Returns at most {@code most} values, the top first. */
  public List<Object> top(int most) {
    List<Object> top = new ArrayList<>();
    for (int i = size - 1; i >= 0 && top.size() < most; i--) {
      top.add(values[i]);
    }
    return top;
  }
}
