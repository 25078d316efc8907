package dev.fd4.core.runtime;

import dev.fd4.core.backend.Executable;
import dev.fd4.core.term.Term;

/** A back end whose code is linked to globals, and so would be compiled again for each run. */
public interface Linking {
  /** Compiles a closed term once for all the heirs of an image. */
  Executable link(Term term, Image image);
}
