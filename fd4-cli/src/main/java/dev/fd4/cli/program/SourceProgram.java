package dev.fd4.cli.program;

import dev.fd4.cli.cc.CCompiler;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.UsageException;
import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.fd4.Fd4Language;
import dev.fd4.core.machines.stepping.CodeMachine;
import dev.fd4.core.term.Term;
import org.jspecify.annotations.Nullable;

/** A program in one of the languages. It is checked when its term is first needed. */
public final class SourceProgram implements Subject {
  private final Language language;
  private final Source source;
  private @Nullable Term term;
  private boolean tailCalls = true;

  public SourceProgram(Language language, Source source) {
    this.language = language;
    this.source = source;
  }

  /** Makes a program whose term is given, such as an optimized one. */
  public SourceProgram(Language language, Source source, Term term) {
    this(language, source);
    this.term = term;
  }

  /** Reads a file for a command that has no use for bytecode. */
  public static SourceProgram read(String file, @Nullable String language, Console console) {
    if (Subject.read(file, language, null, console) instanceof SourceProgram program) {
      return program;
    }
    throw new UsageException(file + " is bytecode; this command needs a source file");
  }

  @Override
  public Language language() {
    return language;
  }

  public Source source() {
    return source;
  }

  public Term term() {
    if (term == null) {
      term = language.compile(source);
    }
    return term;
  }

  @Override
  public Backend backend(@Nullable String name) {
    return Catalog.backend(name);
  }

  @Override
  public Executable compile(Backend backend) {
    return backend.compile(term());
  }

  @Override
  public Stepper start(Machine machine, Run run) {
    return tailCalls || !(machine instanceof CodeMachine)
        ? machine.start(term(), run)
        : simple(machine).start(run);
  }

  @Override
  public String listing(@Nullable String target) {
    String name = target == null ? Catalog.usualTarget(language) : target;
    if (name.equals("closures")) {
      return CCompiler.write(term(), language, CCompiler.Target.LISTING);
    }
    Backend backend = Catalog.backend(name.equals("register") ? "auto" : name);
    String problem = " has no code to list; choose one of " + String.join(", ", Catalog.LISTINGS);
    return !tailCalls
        ? simple(backend).listing()
        : backend.listing(term()).orElseThrow(() -> new UsageException(backend.name() + problem));
  }

  /**
   * Makes listings and traces of the machines that run code show every call as one that returns.
   */
  public void withoutTailCalls() {
    tailCalls = false;
  }

  private BytecodeFormat.Loaded simple(Backend backend) {
    if (backend.machine().orElse(null) instanceof CodeMachine machine) {
      return machine.compileWithoutTailCalls(term());
    }
    throw new UsageException(
        "--no-tail-calls is for macchina, svml and secd, not " + backend.name());
  }

  /** Refuses what the course's compiler would. */
  public void checkStrictly() {
    if (!(language instanceof Fd4Language fd4)) {
      throw new UsageException("--strict is for fd4, not " + language.name());
    }
    fd4.checkStrictly(source);
  }
}
