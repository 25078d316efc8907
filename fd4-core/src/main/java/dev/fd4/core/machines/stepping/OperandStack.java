package dev.fd4.core.machines.stepping;

import dev.fd4.core.backend.Run;
import dev.fd4.core.values.Nil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The stack of a bytecode machine. It grows within the run's memory limit. */
public final class OperandStack {
  private final Run run;
  private Object[] values = new Object[16];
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

  private void grow() {
    long capacity = 3L * size / 2;
    run.allocate(4 * capacity);
    values = Arrays.copyOf(values, (int) Math.min(capacity, Integer.MAX_VALUE));
  }

  public Object pop() {
    Object value = values[--size];
    values[size] = Nil.NIL; // What has been popped may be collected.
    return value;
  }

  /** Pops {@code count} values and returns them in the order in which they were pushed. */
  public Object[] pop(int count) {
    Object[] popped = Arrays.copyOfRange(values, size - count, size);
    truncate(size - count);
    return popped;
  }

  public Object peek() {
    return values[size - 1];
  }

  /** Pops values until {@code height} are left. */
  public void truncate(int height) {
    Arrays.fill(values, height, size, Nil.NIL);
    size = height;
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
