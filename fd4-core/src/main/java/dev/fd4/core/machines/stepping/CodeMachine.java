package dev.fd4.core.machines.stepping;

import dev.fd4.core.Source;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.term.Term;

/** A machine that runs code, which can also be written by hand or compiled the simple way. */
public interface CodeMachine extends Machine {

  /**
   * Reads instructions as the textbook writes them, or as a listing has them.
   *
   * @throws dev.fd4.core.SyntaxException if they are ill-formed
   */
  BytecodeFormat.Loaded assemble(Source text);

  /** Compiles a closed term so that every call saves a frame. */
  BytecodeFormat.Loaded compileWithoutTailCalls(Term term);
}
