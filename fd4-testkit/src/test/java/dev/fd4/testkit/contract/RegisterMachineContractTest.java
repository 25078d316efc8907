package dev.fd4.testkit.contract;

import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.BackendContract;

class RegisterMachineContractTest extends BackendContract {
  @Override
  protected Backend backend() {
    return Backend.named("macchina");
  }
}
