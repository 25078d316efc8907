package dev.fd4.core.runtime;

import java.lang.invoke.VarHandle;
import java.util.Set;

/** Keeps a machine's inner loop in the processor's registers. */
public final class Pin {
  /** On x86 an acquire fence binds only the compiler. */
  private static final boolean FENCES_ARE_FREE =
      Set.of("amd64", "x86_64").contains(System.getProperty("os.arch"));

  private Pin() {}

  /**
   * Keeps HotSpot from moving loads across it. Left alone, it loads every field that two cases of a
   * switch share before each dispatch, and runs out of registers.
   */
  public static void pin() {
    if (FENCES_ARE_FREE) {
      VarHandle.acquireFence();
    }
  }
}
