package dev.fd4.testkit.contract;

import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.BackendContract;

/** The stack form of the Macchina, which runs files and traces. */
class TextbookMacchinaContractTest extends BackendContract {
  @Override
  protected Backend backend() {
    return Backend.named("macchina").machine().orElseThrow();
  }
}
