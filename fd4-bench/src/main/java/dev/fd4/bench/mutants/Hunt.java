package dev.fd4.bench.mutants;

import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.BackendContract;
import dev.fd4.testkit.campaign.Campaign;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs generated programs and then the contract test, and exits with 1 at the first fault. */
public final class Hunt {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  static final class Contract extends BackendContract {
    private final Backend backend;

    Contract(Backend backend) {
      this.backend = backend;
    }

    @Override
    protected Backend backend() {
      return backend;
    }

    @Override
    protected long tailCalls() {
      return 1_000_000;
    }

    @Override
    protected long recursionDepth() {
      return 200_000;
    }
  }

  private Hunt() {}

  /** Takes the number of programs. */
  public static void main(String[] arguments) {
    List<Backend> backends = Stream.of("macchina", "jvm", "auto").map(Backend::named).toList();
    Campaign campaign = new Campaign(1, backends);
    for (long n = 0; n < Long.parseLong(arguments[0]); n++) {
      long number = n;
      require("program " + n, () -> campaign.passes(number));
    }
    for (Backend backend : backends) {
      for (Method test : BackendContract.class.getMethods()) {
        if (test.isAnnotationPresent(Test.class)) {
          require(
              test.getName() + " on " + backend.name(),
              () -> test.invoke(new Contract(backend)) == null);
        }
      }
    }
  }

  private static void require(String what, Callable<Boolean> check) {
    FutureTask<Boolean> task = new FutureTask<>(check);
    new Thread(null, task, "small-stack", 256 << 10).start();
    String fault = "failed";
    try {
      if (task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        return;
      }
    } catch (Exception e) {
      fault = e.toString();
    }
    System.out.println(what + ": " + fault);
    System.exit(1);
  }
}
