package dev.fd4.vm.textbook;

import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Term;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** The Macchina in its stack form, which traces show and {@code .bc} files run on. Thread-safe. */
public final class TextbookMacchina implements Machine {
  @Override
  public String name() {
    return "macchina";
  }

  @Override
  public Executable compile(Term term) {
    Code code = Compiler.compile(term);
    return run -> new Interpreter(code, run).execute();
  }

  @Override
  public Stepper start(Term term, Run run) {
    return new Interpreter(Compiler.compile(term), run);
  }

  /** Each instruction but STOP has one rule, which bears its name. */
  @Override
  public Set<String> rules() {
    Set<String> rules = new LinkedHashSet<>();
    for (Opcode opcode : Opcode.values()) {
      if (opcode != Opcode.STOP) {
        rules.add(opcode.name());
      }
    }
    return Collections.unmodifiableSet(rules);
  }

  @Override
  public Optional<String> listing(Term term) {
    return Optional.of(Compiler.compile(term).disassemble().text());
  }
}
