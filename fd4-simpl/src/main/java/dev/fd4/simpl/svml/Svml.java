package dev.fd4.simpl.svml;

import dev.fd4.core.Source;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.machines.stepping.CodeMachine;
import dev.fd4.core.term.Term;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** The back end {@code svml}: the simPL virtual machine. Thread-safe. */
public final class Svml implements CodeMachine {
  @Override
  public String name() {
    return "svml";
  }

  @Override
  public Optional<String> listing(Term term) {
    return Optional.of(Compiler.compile(term).disassemble().text());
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

  /** A rule bears the name of its instruction. */
  @Override
  public Set<String> rules() {
    Set<String> rules = new LinkedHashSet<>();
    for (Opcode opcode : EnumSet.complementOf(EnumSet.of(Opcode.DONE, Opcode.LABEL))) {
      rules.add(opcode.name());
    }
    return Collections.unmodifiableSet(rules);
  }

  @Override
  public BytecodeFormat.Loaded assemble(Source text) {
    return new SvmFormat.Verified(Assembler.read(text), Optional.of("simpl"));
  }

  @Override
  public BytecodeFormat.Loaded compileWithoutTailCalls(Term term) {
    return new SvmFormat.Verified(Compiler.translate(term).link(), Optional.empty());
  }
}
