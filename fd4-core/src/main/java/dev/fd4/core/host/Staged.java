package dev.fd4.core.host;

import dev.fd4.core.term.Term;
import java.util.List;

/** A language whose programs begin by defining functions, which all their runs can then share. */
public interface Staged {
  /**
   * Returns how many terms at the start of a program's sequence do nothing but define functions.
   */
  int definitions(List<Term> terms);
}
