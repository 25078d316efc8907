package dev.fd4.bench;

import clojure.java.api.Clojure;
import clojure.lang.IFn;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Function;
import org.mozilla.javascript.Scriptable;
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

/** Calls the same function in embedded KLambda, in Rhino's compiled mode and in Clojure. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class EmbeddedBenchmark {
  private static final Map<String, Long> RESULTS =
      Map.of("fib", 196_418L, "tak", 9L, "reverse", 30L);

  @Param("fib")
  public String name;

  @Param("kl")
  public String engine;

  private LongSupplier function;
  private long expected;

  @Setup
  public void load() {
    expected = RESULTS.getOrDefault(name, -1L);
    function =
        switch (engine) {
          case "kl" -> klambda();
          case "rhino" -> rhino();
          default -> clojure();
        };
  }

  private LongSupplier klambda() {
    KlEngine kl = Kl.engine();
    kl.eval(Programs.text("embedded.kl"));
    String global = "run-" + name;
    return () -> kl.call(global).asLong();
  }

  private LongSupplier rhino() {
    Context context = Context.enter();
    context.setInterpretedMode(false);
    Scriptable scope = context.initStandardObjects();
    context.evaluateString(scope, Programs.text("embedded.js"), "embedded.js", 1, null);
    Function run = (Function) scope.get("run_" + name, scope);
    return () -> ((Number) run.call(context, scope, scope, new Object[0])).longValue();
  }

  private LongSupplier clojure() {
    Clojure.var("clojure.core", "load-string").invoke(Programs.text("embedded.clj"));
    IFn run = Clojure.var("embedded", "run-" + name);
    return () -> (Long) run.invoke();
  }

  @Benchmark
  public long run() {
    return Programs.checked(function.getAsLong(), expected);
  }
}
