package dev.fd4.vm;

import dev.fd4.core.backend.Machine;
import dev.fd4.core.term.Term;
import dev.fd4.vm.macchina.Tiering;
import dev.fd4.vm.textbook.TextbookMacchina;
import java.util.Optional;

/**
 * The bytecode VM, which needs no warm-up. It runs the Macchina's register form, and shows the
 * textbook's stack form in traces and listings.
 */
public final class MacchinaBackend extends RegisterBackend {
  public MacchinaBackend() {
    super(Tiering.NEVER);
  }

  @Override
  public String name() {
    return "macchina";
  }

  @Override
  public Optional<Machine> machine() {
    return Optional.of(new TextbookMacchina());
  }

  @Override
  public Optional<String> listing(Term term) {
    return new TextbookMacchina().listing(term);
  }
}
