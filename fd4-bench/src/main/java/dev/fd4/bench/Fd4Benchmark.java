package dev.fd4.bench;

import dev.fd4.Fd4;
import dev.fd4.core.Limits;
import dev.fd4.core.Program;
import java.time.Duration;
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

/** Runs a compiled FD4 program in a warm JVM. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3)
@Measurement(iterations = 5)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class Fd4Benchmark {
  @Param("fib")
  public String name;

  @Param("auto")
  public String backend;

  @Param("false")
  public boolean limited;

  private Program program;
  private String expected;

  @Setup
  public void compile() {
    Limits limits = Limits.defaults();
    if (limited) {
      limits = limits.withMaxSteps(1L << 50).withTimeout(Duration.ofHours(1));
    }
    program = Fd4.builder().backend(backend).limits(limits).compile(Programs.path(name + ".fd4"));
    expected = Programs.text(name + ".fd4.out");
  }

  @Benchmark
  public String run() {
    return Programs.checked(program.run().output(), expected);
  }
}
