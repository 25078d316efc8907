package dev.fd4.testkit.contract;

import dev.fd4.core.backend.Backend;

class CekContractTest extends SlowMachineContract {
  @Override
  protected Backend backend() {
    return Backend.named("cek");
  }
}
