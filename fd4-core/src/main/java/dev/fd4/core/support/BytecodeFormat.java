package dev.fd4.core.support;

import dev.fd4.core.Language;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Term;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** A kind of bytecode file. */
public interface BytecodeFormat {
  /** Returns the name that {@code --target} takes. */
  String name();

  /** Returns the endings of its files, without the dot; the first is the one written. */
  List<String> extensions();

  /** Compiles a closed term, or throws an {@code Fd4Exception} if the format cannot hold it. */
  byte[] write(Term term);

  /** Compiles a closed term and, if the format has room for it, records its language. */
  default byte[] write(Term term, Language language) {
    return write(term);
  }

  /** Verifies a file, or throws a {@code SyntaxException} that names it and the faulty offset. */
  Loaded read(String fileName, byte[] bytes);

  /**
   * A verified file. It runs in a {@link Run} whose back end is {@link #machine}. The position of a
   * run-time error is a line of the {@link #listing}.
   */
  interface Loaded extends Executable {
    Machine machine();

    Stepper start(Run run);

    String listing();

    /** Returns the name of the source's language, which says whether and how to print the value. */
    default Optional<String> language() {
      return Optional.empty();
    }
  }

  static List<BytecodeFormat> all() {
    return ServiceLoader.load(BytecodeFormat.class, BytecodeFormat.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }
}
