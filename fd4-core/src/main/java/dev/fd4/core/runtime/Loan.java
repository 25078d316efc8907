package dev.fd4.core.runtime;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Work that another thread does on this thread's account, while this one waits for it. */
public final class Loan<T> implements Runnable {
  private final Meter meter = Meter.current();
  private final Allocation allocation = meter.memory().allocation;
  private final FutureTask<T> task;

  public Loan(Supplier<T> work) {
    task =
        new FutureTask<>(
            () -> {
              CurrentRun.swap(meter);
              allocation.adopt();
              try {
                return work.get();
              } finally {
                allocation.sample();
              }
            });
  }

  @Override
  public void run() {
    task.run();
  }

  /**
   * Starts the thread that runs this, and waits. An interrupt meanwhile reaches the work, and stays
   * set.
   */
  public T await(Thread worker) throws ExecutionException {
    allocation.sample();
    worker.start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
          meter.interruptedWhileWaiting = true;
        }
      }
    } finally {
      allocation.adopt();
      if (interrupted) {
        meter.interruptedWhileWaiting = false;
        Thread.currentThread().interrupt();
      }
    }
  }
}
