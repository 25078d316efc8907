package dev.fd4.core.runtime;

import dev.fd4.core.backend.Procedure;
import dev.fd4.core.term.Term;

/** A closure that knows its term, and so can be read back. */
public interface TermClosure extends Procedure {
  /** Returns the {@link Term.Lam} or {@link Term.Fix} that it stands for, which may be open. */
  Term term();

  /** Returns the value of the variable that has this index just outside {@link #term}. */
  Object captured(int index);
}
