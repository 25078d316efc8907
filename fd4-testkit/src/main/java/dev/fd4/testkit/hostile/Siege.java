package dev.fd4.testkit.hostile;

import dev.fd4.Fd4;
import dev.fd4.core.Limits;
import dev.fd4.core.Program;
import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs {@link HostilePrograms} under random limits, beside a thread of the host's that allocates.
 * It is meant for a JVM with a small heap, and exits with 1 if any promise about memory is broken.
 */
public final class Siege {
  private static final String USAGE = "usage: Siege COUNT SEED [virtual]";

  private final Gauge gauge;
  private final Map<String, Integer> outcomes = new TreeMap<>();
  private final List<String> breaches = Collections.synchronizedList(new ArrayList<>());
  private long worstBytes = Long.MIN_VALUE;
  private long worstNanos = Long.MIN_VALUE;
  private int late;

  @SuppressWarnings("deprecation") // Its successor is not in JDK 17.
  private Siege() {
    Thread host = new Thread(this::allocate, "host");
    host.setDaemon(true);
    host.start();
    gauge = Gauge.ofAllBut(host.getId());
  }

  public static void main(String[] arguments) throws Exception {
    if (arguments.length < 2) {
      System.err.println(USAGE);
      System.exit(2);
    }
    long count = Long.parseLong(arguments[0]);
    long seed = Long.parseLong(arguments[1]);
    ExecutorService threads =
        arguments.length > 2
            ? (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null)
            : Executors.newSingleThreadExecutor();
    Siege siege = new Siege();
    for (long n = seed; n < seed + count; n++) {
      long number = n;
      threads.submit(() -> siege.attack(number)).get();
    }
    threads.shutdown();
    siege.breaches.forEach(System.out::println);
    System.out.printf(
        "%d programs, %d breaches: %s%nworst overshoot: %d KB beyond the limit and a tenth, %d ms; %d ran over 100 ms late%n",
        count,
        siege.breaches.size(),
        siege.outcomes,
        siege.worstBytes >> 10,
        siege.worstNanos / 1_000_000,
        siege.late);
    System.exit(siege.breaches.isEmpty() ? 0 : 1);
  }

  /** Keeps a few megabytes, and replaces them bit by bit. */
  private void allocate() {
    byte[][] kept = new byte[256][];
    try {
      for (int i = 0; !Thread.currentThread().isInterrupted(); i++) {
        kept[i % kept.length] = new byte[32 << 10];
        LockSupport.parkNanos(200_000);
      }
    } catch (OutOfMemoryError e) {
      breaches.add("the host's thread ran out of memory");
    }
  }

  private void attack(long number) {
    SplittableRandom random = new SplittableRandom(~number);
    Limits limits = Limits.defaults().withTimeout(Duration.ofMillis(random.nextInt(2, 16)));
    limits = random.nextInt(8) > 0 ? limits.withMaxMemory(1L << random.nextInt(20, 26)) : limits;
    limits = random.nextInt(4) == 0 ? limits.withMaxRetained(1L << random.nextInt(19, 24)) : limits;
    limits = random.nextInt(4) == 0 ? limits.withMaxSteps(1_000_000) : limits;
    Backend backend =
        random.nextBoolean()
            ? Backend.standard()
            : Backend.all().get(random.nextInt(Backend.all().size()));
    List<Value> results = new ArrayList<>();
    Limits chosen = limits;
    if (random.nextInt(4) > 0) {
      Source source = Source.of("hostile.kl", new HostilePrograms(number).klambda());
      try (KlEngine engine =
          Kl.builder()
              .library()
              .allowData()
              .backend(backend)
              .limits(limits)
              .output(Writer.nullWriter())
              .build()) {
        note(number, backend, gauge.read(limits, () -> results.add(engine.eval(source))));
      }
    } else {
      Source source = Source.of("hostile.fd4", new HostilePrograms(number).fd4());
      List<Program> compiled = new ArrayList<>();
      note(
          number,
          backend,
          gauge.read(
              limits,
              () -> compiled.add(Fd4.builder().backend(backend).limits(chosen).compile(source))));
      compiled.forEach(
          program ->
              note(number, backend, gauge.read(chosen, () -> results.add(program.run().value()))));
    }
    results.forEach(
        result -> note(number, backend, gauge.read(Limits.defaults(), () -> Gauge.handle(result))));
  }

  private void note(long number, Backend backend, Gauge.Reading reading) {
    outcomes.merge(reading.outcome(), 1, Integer::sum);
    worstBytes = Math.max(worstBytes, reading.bytesOver());
    worstNanos = Math.max(worstNanos, reading.nanosOver());
    String report = "program " + number + " on " + backend.name() + ": " + reading;
    if (reading.outcome().startsWith("FAULT")
        || reading.bytesOver() > Gauge.Reading.ALLOWED_BYTES) {
      breaches.add(report);
    }
    // The clock also runs while the thread waits for a processor, so this is for a person to judge.
    if (reading.nanosOver() > Gauge.Reading.ALLOWED_NANOS) {
      late++;
      System.err.println("late: " + report);
    }
  }
}
