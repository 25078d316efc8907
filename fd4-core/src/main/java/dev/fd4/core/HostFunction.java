package dev.fd4.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Java code that a guest may call. It runs on the thread that runs the guest, so it must be
 * thread-safe if the program is run on several.
 */
@FunctionalInterface
public interface HostFunction {
  /**
   * Computes the result, which is converted as the arguments of {@link Value#call} are.
   *
   * @param arguments as many as the function was declared to take
   * @throws Exception to raise a guest error with that cause. A {@link LimitExceededException} or
   *     an {@link InterruptedException} ends the run instead, past any guest handler
   */
  @Nullable Object call(List<Value> arguments) throws Exception;
}
