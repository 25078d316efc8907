package dev.fd4.testkit.contract;

import dev.fd4.core.backend.Backend;

/** The Macchina, which also runs {@code .bc} files. */
class MacchinaStackContractTest extends SlowMachineContract {
  @Override
  protected Backend backend() {
    return Backend.named("macchina-stack");
  }
}
