package dev.fd4.testkit.server;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** A thread with the least stack on which the library promises to work. */
final class SmallStack {
  private SmallStack() {}

  static <T> T call(Callable<T> task) throws Exception {
    FutureTask<T> outcome = new FutureTask<>(task);
    new Thread(null, outcome, "small-stack", 256 << 10).start();
    return outcome.get();
  }
}
