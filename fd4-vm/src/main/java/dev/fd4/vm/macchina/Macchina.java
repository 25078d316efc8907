package dev.fd4.vm.macchina;

import dev.fd4.core.Source;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.stepping.CodeMachine;
import dev.fd4.core.term.Term;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/**
 * The Macchina: the stack machine of the lecture notes, on which {@code .bc} files run.
 * Thread-safe.
 */
public final class Macchina implements CodeMachine {
  private final String name;

  public Macchina() {
    this("macchina-stack");
  }

  /** Makes the machine under the name of a back end whose traces it supplies. */
  public Macchina(String name) {
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Executable compile(Term term) {
    Code code = Compiler.compile(term);
    return run -> new Interpreter(code, run).finish();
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

  @Override
  public BytecodeFormat.Loaded assemble(Source text) {
    return new BcFormat.Verified(Assembler.read(text));
  }

  @Override
  public BytecodeFormat.Loaded compileWithoutTailCalls(Term term) {
    return new BcFormat.Verified(Compiler.compile(term, false));
  }
}
