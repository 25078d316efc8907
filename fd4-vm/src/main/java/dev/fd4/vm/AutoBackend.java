package dev.fd4.vm;

import dev.fd4.vm.jvm.UnitTranslator;
import dev.fd4.vm.macchina.Tiering;

/** Starts on the Macchina, and translates to JVM bytecode each function that proves hot. */
public final class AutoBackend extends RegisterBackend {
  /** About as many calls as it takes for a translation to repay its cost. */
  private static final int THRESHOLD = 3000;

  public AutoBackend() {
    this(THRESHOLD);
  }

  /** Translates the first functions after so many calls and turns of its loop. */
  public AutoBackend(int threshold) {
    super(new Tiering(threshold, UnitTranslator.FACTORY, 0));
  }

  @Override
  public String name() {
    return "auto";
  }
}
