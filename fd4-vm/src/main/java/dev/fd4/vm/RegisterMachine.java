package dev.fd4.vm;

import dev.fd4.core.backend.Machine;
import dev.fd4.core.term.Term;
import dev.fd4.vm.macchina.Macchina;
import dev.fd4.vm.register.run.Tiering;
import java.util.Optional;

/**
 * The register machine, which only interprets and so needs no warm-up. It goes by the name {@code
 * macchina}, and shows the Macchina, from which its code is derived, in traces and listings.
 */
public final class RegisterMachine extends TieredBackend {
  public RegisterMachine() {
    super(Tiering.NEVER);
  }

  @Override
  public String name() {
    return "macchina";
  }

  @Override
  public Optional<Machine> machine() {
    return Optional.of(new Macchina(name()));
  }

  @Override
  public Optional<String> listing(Term term) {
    return new Macchina().listing(term);
  }
}
