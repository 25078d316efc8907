package dev.fd4.testkit.example;

import dev.fd4.core.backend.Backend;
import dev.fd4.testkit.BackendContract;

class MyContractTest extends BackendContract {
  @Override
  protected Backend backend() {
    return new MyBackend();
  }

  @Override
  protected long tailCalls() {
    return 200_000; // This back end is slow.
  }
}
