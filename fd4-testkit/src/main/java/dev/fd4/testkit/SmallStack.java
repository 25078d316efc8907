package dev.fd4.testkit;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Runs each test on a thread of its own with a 256 KB stack, and fails one that hangs. */
final class SmallStack implements InvocationInterceptor {
  private static final long BYTES = 256 << 10;
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable task =
        () -> {
          try {
            test.proceed();
          } catch (Throwable e) {
            failure.set(e);
          }
        };
    Thread thread = new Thread(null, task, "small-stack", BYTES);
    thread.setDaemon(true);
    thread.start();
    thread.join(PATIENCE.toMillis());
    if (thread.isAlive()) {
      AssertionError hung =
          new AssertionError("still running after " + PATIENCE.toSeconds() + " s");
      hung.setStackTrace(thread.getStackTrace());
      thread.interrupt();
      throw hung;
    }
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw thrown;
    }
  }
}
