package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.Fd4;
import dev.fd4.core.Language;
import dev.fd4.core.Program;
import dev.fd4.core.Result;
import dev.fd4.core.backend.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One program, or one function, on many threads at once. */
class ThreadsTest {
  private static final int THREADS = 16;
  private static final int ROUNDS = 10;
  private static final String BACKENDS = "dev.fd4.core.backend.Backend#all";
  private static final String FIB =
      "let rec fib n = ifz n - 1 then n else fib (n - 1) + fib (n - 2)\n";

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void everyRunHasItsOwnOutput(Backend backend) throws Exception {
    Program program = Fd4.builder().backend(backend).compile(FIB + "let x = print \"=\" (fib 12)");
    atOnce(
        thread -> {
          Result result = program.run();
          assertEquals(144, result.value().asLong());
          assertEquals("=144\n", result.output());
        });
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void everyRunHasItsOwnGlobals(Backend backend) throws Exception {
    Program program =
        Program.builder(Language.named("kl"))
            .backend(backend)
            .compile(
                """
                (set n 0)
                (defun up (K) (if (= K 0) (value n) (do (set n (+ 1 (value n))) (up (- K 1)))))
                (up 300)
                """);
    atOnce(thread -> assertEquals(300, program.run().value().asLong()));
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void aFunctionValueIsShared(Backend backend) throws Exception {
    Program program = Fd4.builder().backend(backend).compile(FIB + "let f a b = fib a + b");
    LongBinaryOperator f = program.run().value().as(LongBinaryOperator.class);
    atOnce(thread -> assertEquals(144L + thread, f.applyAsLong(12, thread)));
  }

  private static void atOnce(IntConsumer task) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    CyclicBarrier start = new CyclicBarrier(THREADS);
    try {
      List<Future<?>> outcomes = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        int thread = i;
        outcomes.add(
            pool.submit(
                () -> {
                  start.await();
                  for (int round = 0; round < ROUNDS; round++) {
                    task.accept(thread);
                  }
                  return null;
                }));
      }
      for (Future<?> outcome : outcomes) {
        outcome.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
