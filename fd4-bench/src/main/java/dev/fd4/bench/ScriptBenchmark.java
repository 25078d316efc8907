package dev.fd4.bench;

import dev.fd4.Fd4;
import dev.fd4.core.Program;
import java.util.concurrent.TimeUnit;
import java.util.function.LongBinaryOperator;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Scriptable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The small operations of an embedder, in a warm JVM. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class ScriptBenchmark {
  private static final long RESULT = 141;

  private final String fd4 = Programs.text("script.fd4");
  private final String javascript = Programs.text("script.js");
  private final Program compiled = Fd4.compile(fd4);
  private final LongBinaryOperator sum =
      Fd4.compile("fun (a b : Nat) -> a + b").run().value().as(LongBinaryOperator.class);
  private final Context context = Context.enter();
  private final Scriptable scope = context.initStandardObjects();
  private long operand = 1000;

  @Benchmark
  public long compileAndRun() {
    return Programs.checked(Fd4.compile(fd4).run().value().asLong(), RESULT);
  }

  /** Rhino is spared making its standard objects anew, which would take it far longer. */
  @Benchmark
  public long rhino() {
    context.setInterpretedMode(true);
    Object value = context.evaluateString(scope, javascript, "script.js", 1, null);
    return Programs.checked(((Number) value).longValue(), RESULT);
  }

  @Benchmark
  public long runCompiled() {
    return Programs.checked(compiled.run().value().asLong(), RESULT);
  }

  @Benchmark
  public long callFromJava() {
    return sum.applyAsLong(operand++, 2);
  }
}
