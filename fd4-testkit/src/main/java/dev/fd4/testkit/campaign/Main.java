package dev.fd4.testkit.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.testkit.campaign.Campaign.Finding;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Runs a long campaign. It exits with 1 if it finds anything, and with 2 on wrong usage. */
public final class Main {
  /** By then one fault is usually being found over and over, and shrinking it is slow. */
  private static final int ENOUGH_FINDINGS = 20;

  private final Campaign campaign;
  private final Options options;
  private final PrintStream out;
  private final long startNanos = System.nanoTime();
  private final AtomicLong next = new AtomicLong();
  private final AtomicLong done = new AtomicLong();
  private final AtomicInteger findings = new AtomicInteger();

  Main(Campaign campaign, Options options, PrintStream out) {
    this.campaign = campaign;
    this.options = options;
    this.out = out;
  }

  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    Options options;
    try {
      options = Options.parse(arguments);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage() + "\n" + Options.USAGE);
      System.exit(2);
      return;
    }
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    System.exit(new Main(new Campaign(options.seed()), options, out).run() ? 0 : 1);
  }

  /** Returns whether the campaign found nothing. */
  boolean run() throws InterruptedException, ExecutionException {
    out.printf(
        "%d programs from seed %d on %d threads%n",
        options.count(), options.seed(), options.threads());
    Callable<Object> worker = Executors.callable(this::work);
    ExecutorService pool = Executors.newFixedThreadPool(options.threads());
    try {
      for (Future<Object> result : pool.invokeAll(Collections.nCopies(options.threads(), worker))) {
        result.get();
      }
    } finally {
      pool.shutdownNow();
    }
    List<String> unfired = campaign.unfiredRules();
    out.println("total: " + progress());
    out.printf(
        "rules fired: %d of %d%s%n",
        campaign.rules() - unfired.size(),
        campaign.rules(),
        unfired.isEmpty() ? "" : ", not " + String.join(", ", unfired));
    return findings.get() == 0;
  }

  private void work() {
    long interval = Math.max(1000, options.count() / 50);
    for (long n = next.getAndIncrement();
        n < options.count() && findings.get() < ENOUGH_FINDINGS;
        n = next.getAndIncrement()) {
      long number = n;
      campaign.check(number).ifPresent(finding -> report(number, finding));
      long checked = done.incrementAndGet();
      if (checked % interval == 0 && checked < options.count()) {
        out.println(progress());
      }
    }
  }

  private void report(long number, Finding finding) {
    findings.incrementAndGet();
    String extension = finding.extension();
    Path file = options.folder().resolve("seed" + options.seed() + "-" + number + "." + extension);
    String saved = "saved as " + file;
    try {
      Files.createDirectories(options.folder());
      Files.writeString(file, finding.source() + "\n");
      Files.writeString(Path.of(file + ".txt"), finding.report());
    } catch (IOException e) {
      saved = "could not be " + saved + ": " + e;
    }
    out.println(finding.report() + "\n" + saved + "\n");
  }

  private String progress() {
    return "%d programs in %d s: %d agreed, %d inconclusive, %d disagreed"
        .formatted(
            done.get(),
            (System.nanoTime() - startNanos) / 1_000_000_000,
            campaign.agreed(),
            campaign.inconclusive(),
            findings.get());
  }
}
