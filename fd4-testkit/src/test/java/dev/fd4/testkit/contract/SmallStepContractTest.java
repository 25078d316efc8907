package dev.fd4.testkit.contract;

import dev.fd4.core.backend.Backend;

class SmallStepContractTest extends SlowMachineContract {
  @Override
  protected Backend backend() {
    return Backend.named("smallstep");
  }
}
