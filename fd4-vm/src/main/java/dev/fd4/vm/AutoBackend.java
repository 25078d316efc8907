package dev.fd4.vm;

import dev.fd4.core.term.Term;
import dev.fd4.vm.jvm.emit.UnitTranslator;
import dev.fd4.vm.register.code.RegisterListing;
import dev.fd4.vm.register.run.Routine;
import dev.fd4.vm.register.run.Tiering;
import java.util.Optional;
import java.util.StringJoiner;

/** Starts on the register machine, and translates to JVM bytecode each function that proves hot. */
public final class AutoBackend extends TieredBackend {
  /** About as many calls as it takes for a translation to repay its cost. */
  private static final int THRESHOLD = 3000;

  /** The default of {@code Fd4} and {@code Kl}, which look nothing up. */
  public static final AutoBackend DEFAULT = new AutoBackend();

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

  /** Lists the register code, which is what this back end starts on. */
  @Override
  public Optional<String> listing(Term term) {
    StringJoiner text = new StringJoiner("\n");
    for (Routine function : functions(term)) {
      text.add(RegisterListing.of(function));
    }
    return Optional.of(text.toString());
  }
}
