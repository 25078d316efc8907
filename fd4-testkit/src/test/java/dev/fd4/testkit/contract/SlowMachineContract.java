package dev.fd4.testkit.contract;

import dev.fd4.testkit.BackendContract;
import dev.fd4.testkit.Scale;
import org.junit.jupiter.api.Tag;

/** The contract of a back end that takes too long at the full sizes for every build. */
@Tag("scaled")
abstract class SlowMachineContract extends BackendContract {
  @Override
  protected long tailCalls() {
    return Scale.of((int) super.tailCalls(), 100_000);
  }

  @Override
  protected long recursionDepth() {
    return Scale.of((int) super.recursionDepth(), 50_000);
  }
}
