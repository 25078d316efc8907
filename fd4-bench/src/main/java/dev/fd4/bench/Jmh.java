package dev.fd4.bench;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH benchmark in a JVM of its own. */
final class Jmh {
  /** The stack and the collector that {@code ./fd4} runs with. */
  static final List<String> LAUNCHER = List.of("-Xss64m", "-XX:+UseSerialGC");

  /** A JVM as an embedder gets it. */
  static final List<String> STOCK = List.of();

  /**
   * The same with a heap that is touched in advance. Warming up on a short operation does not touch
   * all of a growing heap, and on a virtual machine the page faults can cost ten times the work.
   */
  static final List<String> TOUCHED = List.of("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch");

  /** The median time of an operation, and the bytes that it allocates. */
  record Score(double seconds, double bytes) {}

  private Jmh() {}

  /** Runs {@code method} of {@code type}; {@code parameters} are names and values in turn. */
  static Score run(Class<?> type, String method, List<String> flags, String... parameters) {
    return run(type, method, flags, 1, parameters);
  }

  /** Runs it on several threads at once. The time is that of one operation on one of them. */
  static Score run(
      Class<?> type, String method, List<String> flags, int threads, String... parameters) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(type.getName() + "." + method + "$")
            .forks(1)
            .threads(threads)
            .jvmArgs(flags.toArray(new String[0]))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    for (int i = 0; i < parameters.length; i += 2) {
      options = options.param(parameters[i], parameters[i + 1]);
    }
    try {
      RunResult result = new Runner(options.build()).runSingle();
      List<Double> nanos = new ArrayList<>();
      result
          .getAggregatedResult()
          .getIterationResults()
          .forEach(iteration -> nanos.add(iteration.getPrimaryResult().getScore()));
      var allocation = result.getSecondaryResults().get("gc.alloc.rate.norm");
      return new Score(Table.median(nanos) / 1e9, allocation == null ? 0 : allocation.getScore());
    } catch (RunnerException e) {
      throw new IllegalStateException(type.getSimpleName() + "." + method + " failed", e);
    }
  }
}
