package dev.fd4.testkit.contract;

import dev.fd4.core.backend.Backend;

class SecdContractTest extends SlowMachineContract {
  @Override
  protected Backend backend() {
    return Backend.named("secd");
  }
}
