package dev.fd4.vm;

import dev.fd4.core.term.Term;
import dev.fd4.vm.jvm.emit.JvmListing;
import dev.fd4.vm.jvm.emit.UnitTranslator;
import dev.fd4.vm.register.run.Tiering;
import java.util.Optional;

/** Translates each function to JVM bytecode when it is first called. */
public final class JvmBackend extends TieredBackend {
  public JvmBackend() {
    this(0);
  }

  /** Keeps at most a few frames on the Java stack, so that tests meet suspensions everywhere. */
  public JvmBackend(int frames) {
    super(new Tiering(0, UnitTranslator.FACTORY, frames));
  }

  @Override
  public String name() {
    return "jvm";
  }

  @Override
  public Optional<String> listing(Term term) {
    return Optional.of(JvmListing.of(functions(term)));
  }
}
