package dev.fd4.testkit.contract;

import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.BackendContract;

class SmallStepContractTest extends BackendContract {
  @Override
  protected Backend backend() {
    return Backend.named("smallstep");
  }

  @Override
  protected long tailCalls() {
    return 200_000;
  }

  /** Every step searches the whole context afresh, so the time is quadratic in the depth. */
  @Override
  protected long recursionDepth() {
    return 2_000;
  }
}
