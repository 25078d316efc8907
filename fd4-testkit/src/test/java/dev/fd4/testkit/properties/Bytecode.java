package dev.fd4.testkit.properties;

import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.term.Term;
import dev.fd4.testkit.Outcome;
import dev.fd4.testkit.Sample;

/** Bytecode files, as the properties use them. */
final class Bytecode {
  static final BytecodeFormat MACCHINA = BytecodeFormat.named("macchina");
  static final BytecodeFormat SVML = BytecodeFormat.named("svml");

  private Bytecode() {}

  /** Runs a file that was made from {@code origin}. */
  static Outcome run(BytecodeFormat.Loaded file, Sample origin, Limits limits) {
    Backend loader =
        new Backend() {
          @Override
          public String name() {
            return file.machine().name();
          }

          @Override
          public Executable compile(Term term) {
            return file;
          }
        };
    return Outcome.of(loader, origin.language(), origin.term(), limits);
  }
}
