package dev.fd4.bench;

import dev.fd4.Fd4;
import dev.fd4.core.Program;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Work whose time and memory should grow in step with its size. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class GrowthBenchmark {
  @Param("10000")
  public int size;

  private String declarations;
  private Program recursion;
  private KlEngine kl;
  private String text;

  @Setup
  public void prepare() {
    StringBuilder source = new StringBuilder("let x0 = print 0\n");
    for (int i = 1; i <= Math.min(size, 100_000); i++) {
      source.append("let x").append(i).append(" = x").append(i - 1).append(" + 1\n");
    }
    declarations = source.toString();
    recursion = Fd4.compile("let rec sum n = ifz n then 0 else 1 + sum (n - 1) in sum " + size);
    kl = Kl.engine();
    kl.eval("(defun walk (S N) (if (= S \"\") N (walk (tlstr S) (+ N (string->n (pos S 0))))))");
    text = "a".repeat(size);
  }

  @Benchmark
  public long compiling() {
    return Programs.checked(Fd4.compile(declarations).run().value().asLong(), (long) size);
  }

  @Benchmark
  public long recursion() {
    return Programs.checked(recursion.run().value().asLong(), (long) size);
  }

  @Benchmark
  public long strings() {
    return Programs.checked(kl.call("walk", text, 0).asLong(), (long) 'a' * size);
  }
}
